{% from "word/runs.xml" import field, run %}
{% set tones = {"plain": "", "good": "Good", "warning": "Warning", "bad": "Bad"} %}

{% macro paragraph(words, style="Normal", tone="plain", stays=false) %}
<w:p><w:pPr><w:pStyle w:val="{{ style }}"/>{% if stays %}<w:keepNext/>{% endif %}</w:pPr>{{ run(text(words), tones[tone]) }}</w:p>
{% endmacro %}

{# A report has thousands of cells, so only their text pays for being escaped. #}
{% macro row(cells, table, style, stays) %}
{% autoescape false %}
{% set text_style = table.style %}
{% for cell, (width, to_right, is_label) in zip(cells, table.columns) %}
{% set mark = "Label" if is_label else style %}
<w:tc><w:tcPr><w:tcW w:w="{{ width }}" w:type="dxa"/></w:tcPr><w:p><w:pPr><w:pStyle w:val="{{ text_style }}"/>
{%- if stays %}<w:keepNext/>{% endif %}{% if to_right %}<w:jc w:val="right"/>{% endif %}</w:pPr><w:r>
{%- if mark %}<w:rPr><w:rStyle w:val="{{ mark }}"/></w:rPr>{% endif %}<w:t xml:space="preserve">{{ cell | escape }}</w:t></w:r></w:p></w:tc>
{% endfor %}
{% endautoescape %}
{% endmacro %}

{% macro grid(block) %}
{% set table = laid_out(block) %}
{% if block.caption %}
{% set caption = text(block.caption) %}
{{ paragraph(caption[:1] | upper ~ caption[1:] if caption[:1].isascii() else caption, "Caption") }}
{% endif %}
<w:tbl>
<w:tblPr>
  <w:tblStyle w:val="{{ 'TableGrid' if block is a('Form') else 'ReportTable' }}"/>
  <w:tblW w:w="{{ table.columns | sum("width") }}" w:type="dxa"/><w:tblLayout w:type="fixed"/>
  <w:tblLook w:val="{{ '0020' if table.head else '0000' }}"/>
</w:tblPr>
<w:tblGrid>{% for column in table.columns %}<w:gridCol w:w="{{ column.width }}"/>{% endfor %}</w:tblGrid>
{% if table.head %}
<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>{{ row(table.head, table, "ColumnHead", true) }}</w:tr>
{% endif %}
{% for cells in table.rows %}
{% set style = "Strong" if loop.last and block is a('Totalled') else tones[block.tones[loop.index0]] if block.tones else "" %}
<w:tr><w:trPr><w:cantSplit/>{% if block is a('Form') %}<w:trHeight w:val="900"/>{% endif %}</w:trPr>
{{ row(cells, table, style, not loop.last and (loop.first or loop.length < 12)) }}
</w:tr>
{% endfor %}
</w:tbl>
<w:p><w:pPr><w:pStyle w:val="TableGap"/></w:pPr></w:p>
{% endmacro %}

{% macro picture(image, at) %}
<w:p><w:pPr><w:pStyle w:val="Figure"/></w:pPr><w:r><w:drawing><wp:inline>
  <wp:extent cx="{{ image.width }}" cy="{{ image.height }}"/>
  <wp:docPr id="{{ at + 1 }}" name="{{ at + 1 }}" descr="{{ image.description }}"/>
  <a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>
    <pic:nvPicPr><pic:cNvPr id="0" name="{{ at + 1 }}"/><pic:cNvPicPr/></pic:nvPicPr>
    <pic:blipFill><a:blip r:embed="{{ image.relation }}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>
    <pic:spPr>
      <a:xfrm><a:off x="0" y="0"/><a:ext cx="{{ image.width }}" cy="{{ image.height }}"/></a:xfrm>
      <a:prstGeom prst="rect"/>
    </pic:spPr>
  </pic:pic></a:graphicData></a:graphic>
</wp:inline></w:drawing></w:r></w:p>
{% endmacro %}

{# Word numbers the sections, so that they stay right when one is added. An annex has its letter as text. #}
{% macro heading(block, at) %}
<w:p>
<w:pPr>
  <w:pStyle w:val="Heading{{ [entries[at].depth, 3] | min }}"/>
  {% if at == 0 or (block is a('Chapter') and block.new_page) %}<w:pageBreakBefore/>{% endif %}
  {% if block is a('Annex') %}<w:numPr><w:numId w:val="0"/></w:numPr>{% endif %}
</w:pPr>
<w:bookmarkStart w:id="{{ at }}" w:name="_Toc{{ at }}"/>
{{ run(text(entries[at].number) ~ " " if block is a('Annex') else "") }}{{ run(text(block.text)) }}
<w:bookmarkEnd w:id="{{ at }}"/>
</w:p>
{% endmacro %}

{% macro show(block, at, following=none) %}
{% if block is a('Heading') %}
{{ heading(block, at) }}
{% elif block is a('Listing') %}
{% for line in block.text.split('\n') %}{{ paragraph(line, "Listing") }}{% endfor %}
{% elif block is a('Paragraph') %}
{{ paragraph(block.text, tone=block.tone, stays=following is a('Form')) }}
{% elif block is a('Notes') and block.items %}
{{ paragraph(block.caption, "Caption", block.tone) }}
{% for item in block.items %}{{ paragraph(item, "ListBullet") }}{% endfor %}
{% elif block is a('Grid') and block.rows %}
{{ grid(block) }}
{% elif block is a('Picture') %}
{{ picture(embedded(block.svg), at) }}
{% endif %}
{% endmacro %}
<w:body xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"
  xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"
  xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing"
  xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"
  xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture">
{{ paragraph(title, "Title") }}
{{ paragraph(front.subject, "Subtitle") }}
{% for block in front.cover %}{{ show(block, none) }}{% endfor %}
{# Not a TOC field, in which LibreOffice leaves the page numbers blank. #}
{{ paragraph(front.contents, "TOCHeading") }}
{% for at, entry in entries.items() if entry.is_listed %}
<w:p>
<w:pPr><w:pStyle w:val="TOC{{ entry.depth }}"/></w:pPr>
<w:hyperlink w:anchor="_Toc{{ at }}">
{{ run(text(entry.number) ~ " " ~ text(entry.heading.text)) }}<w:r><w:tab/></w:r>{{ field("PAGEREF _Toc%d \\h" % at) }}
</w:hyperlink>
</w:p>
{% endfor %}
{% for block in blocks %}{{ show(block, loop.index0, loop.nextitem | default(none)) }}{% endfor %}
<w:sectPr>
  <w:pgSz w:w="11906" w:h="16838"/>
  <w:pgMar w:top="1134" w:right="851" w:bottom="1134" w:left="1134" w:header="567" w:footer="567" w:gutter="0"/>
</w:sectPr>
</w:body>
