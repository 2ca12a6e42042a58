{% set ink, faint, rule, accent = "1D2733", "5B6775", "D9DEE4", "1F5C99" %}
{% macro style(id, name, size, colour=ink, bold=false, based_on="Normal", next="") %}
<w:style w:type="paragraph" w:styleId="{{ id }}">
  <w:name w:val="{{ name }}"/><w:basedOn w:val="{{ based_on }}"/><w:next w:val="{{ next or id }}"/><w:qFormat/>
  <w:pPr>{{ caller() }}</w:pPr>
  <w:rPr>
    {% if id == "Listing" %}<w:rFonts w:ascii="Courier New" w:hAnsi="Courier New"/>{% endif %}
    {% if bold %}<w:b/>{% endif %}<w:color w:val="{{ colour }}"/><w:sz w:val="{{ (2 * size) | int }}"/>
  </w:rPr>
</w:style>
{% endmacro %}
<w:styles xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
<w:docDefaults>
  <w:rPrDefault><w:rPr>
    <w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/><w:sz w:val="19"/><w:lang w:val="{{ locale }}"/>
  </w:rPr></w:rPrDefault>
</w:docDefaults>
<w:style w:type="paragraph" w:default="1" w:styleId="Normal">
  <w:name w:val="Normal"/><w:qFormat/>
  <w:pPr><w:widowControl/><w:spacing w:before="100" w:after="80"/></w:pPr><w:rPr><w:color w:val="{{ ink }}"/></w:rPr>
</w:style>
{% call style("Title", "Title", 24, bold=true) %}<w:spacing w:before="1400" w:after="120"/>{% endcall %}
{% call style("Subtitle", "Subtitle", 14, faint) %}<w:spacing w:after="560"/>{% endcall %}
{% for size in (13, 11, 10) %}
{% call style("Heading%d" % loop.index, "heading %d" % loop.index, size, accent if loop.first else ink, true, next="Normal") %}
  <w:keepNext/><w:numPr><w:ilvl w:val="{{ loop.index0 }}"/><w:numId w:val="1"/></w:numPr>
  <w:spacing w:before="{{ 420 - 80 * loop.index }}" w:after="100"/><w:outlineLvl w:val="{{ loop.index0 }}"/>
{% endcall %}
{% endfor %}
{% call style("TOCHeading", "TOC Heading", 13, accent, true) %}<w:keepNext/><w:spacing w:before="480"/>{% endcall %}
{% for level in (1, 2) %}
{% call style("TOC%d" % level, "toc %d" % level, 9.5) %}
  <w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{{ text_width }}"/></w:tabs>
  <w:spacing w:before="{{ 60 if loop.first else 0 }}" w:after="0"/><w:ind w:left="{{ 284 * loop.index0 }}"/>
{% endcall %}
{% endfor %}
{% call style("Caption", "caption", 9, bold=true, next="Normal") %}<w:keepNext/><w:spacing w:before="180" w:after="50"/>{% endcall %}
{% call style("ListBullet", "List Bullet", 9.5) %}<w:numPr><w:numId w:val="2"/></w:numPr><w:spacing w:before="0" w:after="30"/>{% endcall %}
{% call style("Listing", "Listing", 8) %}<w:spacing w:before="0" w:after="0"/>{% endcall %}
{% call style("Figure", "Figure", 9.5) %}<w:jc w:val="center"/>{% endcall %}
{% call style("TableGap", "Table Gap", 4) %}<w:spacing w:before="0" w:after="0"/>{% endcall %}
{% for id, name, size in (("TableText", "Table Text", 8.5), ("SmallTableText", "Small Table Text", 7), ("TinyTableText", "Tiny Table Text", 6)) %}
{% call style(id, name, size) %}<w:spacing w:before="25" w:after="25"/>{% endcall %}
{% endfor %}
{% for id in ("Header", "Footer") %}
{% call style(id, id | lower, 8, faint) %}
  <w:tabs><w:tab w:val="right" w:pos="{{ text_width }}"/></w:tabs><w:spacing w:before="0" w:after="0"/>
{% endcall %}
{% endfor %}
{% for id, colour, bold in (("Good", "1C7444", false), ("Warning", "96590A", false), ("Bad", "B3261E", true), ("Label", faint, false), ("ColumnHead", faint, true), ("Strong", ink, true)) %}
<w:style w:type="character" w:styleId="{{ id }}">
  <w:name w:val="{{ id }}"/><w:rPr>{% if bold %}<w:b/>{% endif %}<w:color w:val="{{ colour }}"/></w:rPr>
</w:style>
{% endfor %}
{% for id, name, colour, sides in (("ReportTable", "Report Table", rule, ("top", "bottom", "insideH")), ("TableGrid", "Table Grid", faint, ("top", "left", "bottom", "right", "insideH", "insideV"))) %}
<w:style w:type="table" w:styleId="{{ id }}">
  <w:name w:val="{{ name }}"/>
  <w:tblPr>
    <w:tblBorders>{% for side in sides %}<w:{{ side }} w:val="single" w:sz="4" w:color="{{ colour }}"/>{% endfor %}</w:tblBorders>
    <w:tblCellMar><w:left w:w="60" w:type="dxa"/><w:right w:w="60" w:type="dxa"/></w:tblCellMar>
  </w:tblPr>
  <w:tblStylePr w:type="firstRow"><w:tcPr><w:shd w:val="clear" w:fill="EEF1F4"/></w:tcPr></w:tblStylePr>
</w:style>
{% endfor %}
</w:styles>
