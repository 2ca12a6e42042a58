{% from "word/runs.xml" import field, run %}
<w:ftr xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
<w:p>
  <w:pPr><w:pStyle w:val="Footer"/></w:pPr>
  {{ run(text(front.foot)) }}<w:r><w:tab/></w:r>{{ field("PAGE") }}{{ run(" / ") }}{{ field("NUMPAGES") }}
</w:p>
</w:ftr>
