"""The files of a ranking."""

from geoopt.analyses.result import RankedResults
from geoopt.report.drawing.dxf import dxf_bytes
from geoopt.report.drawing.section import structure_drawing
from geoopt.report.drawing.svg import svg_text
from geoopt.report.language import Language
from geoopt.report.names import file_stems
from geoopt.report.pages import Report
from geoopt.report.section_file import section_files
from geoopt.report.word import docx_bytes
from geoopt.report.workbook import bill_workbook


def ranking_files(ranked: RankedResults, language: Language) -> dict[str, str | bytes]:
    """The report, the bill, and the drawings and the DOCX of each structure that has a design."""
    study = ranked.study
    # From the whole study, so that neither the ranking nor --only hands one structure another's file.
    stems = file_stems(list(study.inputs.structure) or [structure.name for structure in study.structures])
    report = Report(ranked, language)
    files: dict[str, str | bytes] = {
        "report.html": report.page(),
        "bill.xlsx": bill_workbook(ranked, language),
    }
    for result in ranked.results:
        if result.outline:
            drawing, stem = structure_drawing(result, language), stems[result.name]
            files[f"{stem}.svg"] = svg_text(drawing, language)
            files[f"{stem}.dxf"] = dxf_bytes(drawing, language)
            files |= section_files(result, stem, language)
    for parts in report.parts:
        front, blocks = report.alone(parts)
        files[f"{stems[parts.result.name]}.docx"] = docx_bytes(study.title, blocks, language, front)
    return files
