"""The files of a ranking."""

from geoopt.analyses.result import RankedResults
from geoopt.report.drawing.dxf import sheets_dxf
from geoopt.report.drawing.sheet import structure_sheets
from geoopt.report.drawing.svg import sheet_svg
from geoopt.report.front import stated_project
from geoopt.report.language import Language
from geoopt.report.names import SHEET_SUFFIXES, file_stems
from geoopt.report.pages import Report
from geoopt.report.section_file import section_files
from geoopt.report.word import docx_bytes
from geoopt.report.workbook import bill_workbook


def ranking_files(ranked: RankedResults, language: Language) -> dict[str, str | bytes]:
    """The report, the bill, and the drawings and the DOCX of each structure that has a design."""
    study = ranked.study
    # From the whole study, so that neither the ranking nor --only hands one structure another's file.
    stems = file_stems(list(study.inputs.structure) or [structure.name for structure in study.structures])
    project = {"name": study.title} | stated_project(study.document)
    report = Report(ranked, language)
    files: dict[str, str | bytes] = {
        "report.html": report.page(),
        "bill.xlsx": bill_workbook(ranked, language),
    }
    for result in ranked.results:
        if result.outline:
            sheets, stem = structure_sheets(result, project, language), stems[result.name]
            files |= {
                stem + suffix: sheet_svg(one) for suffix, one in zip(SHEET_SUFFIXES, sheets, strict=False)
            }
            files[f"{stem}.dxf"] = sheets_dxf(sheets, language)
            files |= section_files(result, stem, language)
    for parts in report.parts:
        front, blocks = report.alone(parts)
        files[f"{stems[parts.result.name]}.docx"] = docx_bytes(study.title, blocks, report.language, front)
    return files
