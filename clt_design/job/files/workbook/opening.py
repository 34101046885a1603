"""Opens a workbook by what it holds, since a file that was renamed has the wrong ending."""

from clt_design.job.files.workbook.book import Book
from clt_design.job.files.workbook.calamine import ods, xls, xlsb
from clt_design.job.files.workbook.calamine.book import CalamineBook
from clt_design.job.files.workbook.package import Package, reporting_damage
from clt_design.job.files.workbook.xlsx_book import XlsxBook


def open_book(content: bytes) -> Book:
    with reporting_damage():
        if content.startswith(xls.SIGNATURE):
            survey = xls.survey(content)
        elif (package := Package(content)).has(xlsb.MAIN_PART):
            survey = xlsb.survey(package)
        elif package.has(ods.MANIFEST):
            survey = ods.survey(package)
        else:
            return XlsxBook(package)
    return CalamineBook(content, survey)
