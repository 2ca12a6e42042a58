{% from "word/runs.xml" import run %}
<w:hdr xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
<w:p>
  <w:pPr><w:pStyle w:val="Header"/></w:pPr>
  {{ run(text(front.head[0])) }}<w:r><w:tab/></w:r>{{ run(text(front.head[1])) }}
</w:p>
</w:hdr>
