"""Holds the XML of a workbook to what its makers specify. It shares no code and no number with the program.

[LIMITS] Microsoft, "Excel specifications and limits",
    https://support.microsoft.com/en-us/office/excel-specifications-and-limits-1672b34d-7043-467e-8e27-269d656771c3
[OI] Microsoft, [MS-OI29500], which says where Office is stricter than ISO/IEC 29500. The numbers are its sections.
    https://learn.microsoft.com/en-us/openspecs/office_standards/ms-oi29500/
[SCHEMA] The transitional schemas of ISO/IEC 29500, as the Open XML SDK has them.

Two rules are in none of these, and are known from Excel's own messages: a text in a formula, and so a typed list of
choices, has at most 255 characters; and no sheet is called History.
"""

import io
import posixpath
import re
import zipfile
from collections import Counter
from xml.etree import ElementTree

from openpyxl.formula import Tokenizer
from openpyxl.utils.cell import coordinate_to_tuple

_FILL = "(noFill|solidFill|gradFill|blipFill|pattFill)?"
_TEXT = "t? r* rPh* phoneticPr?"
_SHEETS = {
    "workbook": "fileVersion? fileSharing? workbookPr? workbookProtection? bookViews? sheets functionGroups? "
    "externalReferences? definedNames? calcPr? oleSize? customWorkbookViews? pivotCaches? extLst?",
    "bookViews": "workbookView+",
    "sheets": "sheet+",
    "worksheet": "sheetPr? dimension? sheetViews? sheetFormatPr? cols* sheetData sheetCalcPr? sheetProtection? "
    "protectedRanges? scenarios? autoFilter? sortState? dataConsolidate? customSheetViews? mergeCells? phoneticPr? "
    "conditionalFormatting* dataValidations? hyperlinks? printOptions? pageMargins? pageSetup? headerFooter? "
    "rowBreaks? colBreaks? customProperties? cellWatches? ignoredErrors? drawing? legacyDrawing? legacyDrawingHF? "
    "picture? oleObjects? controls? webPublishItems? tableParts? extLst?",
    "sheetPr": "tabColor? outlinePr? pageSetUpPr?",
    "sheetViews": "sheetView+ extLst?",
    "sheetView": "pane? selection{0,4} pivotSelection{0,4} extLst?",
    "cols": "col+",
    "sheetData": "row*",
    "row": "c* extLst?",
    "c": "f? v? is? extLst?",
    "is": _TEXT,
    "r": "rPr? t",
    "mergeCells": "mergeCell+",
    "conditionalFormatting": "cfRule+ extLst?",
    "cfRule": "formula{0,3} colorScale? dataBar? iconSet? extLst?",
    "dataValidations": "dataValidation{1,65534}",
    "dataValidation": "formula1? formula2?",
    "hyperlinks": "hyperlink+",
    "headerFooter": "oddHeader? oddFooter? evenHeader? evenFooter? firstHeader? firstFooter?",
    "comments": "authors commentList extLst?",
    "comment": "text commentPr?",
    "text": _TEXT,
    "styleSheet": "numFmts? fonts? fills? borders? cellStyleXfs? cellXfs? cellStyles? dxfs? tableStyles? colors? "
    "extLst?",
    "patternFill": "fgColor? bgColor?",
    "border": "start? end? left? right? top? bottom? diagonal? vertical? horizontal?",
    "xf": "alignment? protection? extLst?",
    "dxf": "font? numFmt? fill? alignment? border? protection? extLst?",
}
_DRAWINGS = {
    "oneCellAnchor": "from ext (sp|grpSp|graphicFrame|cxnSp|pic) clientData",
    "from": "col colOff row rowOff",
    "graphicFrame": "nvGraphicFramePr xfrm graphic",
    "nvGraphicFramePr": "cNvPr cNvGraphicFramePr",
    "pic": "nvPicPr blipFill spPr style?",
    "nvPicPr": "cNvPr cNvPicPr",
    "blipFill": "blip? srcRect? (tile|stretch)?",
}
_CHARTS = {
    "chartSpace": "date1904? lang? roundedCorners? style? clrMapOvr? pivotSource? protection? chart spPr? txPr? "
    "externalData? printSettings? userShapes? extLst?",
    "chart": "title? autoTitleDeleted? pivotFmts? view3D? floor? sideWall? backWall? plotArea legend? plotVisOnly? "
    "dispBlanksAs? showDLblsOverMax? extLst?",
    "plotArea": "layout? scatterChart+ (valAx|catAx|dateAx|serAx)* dTable? spPr? extLst?",
    "scatterChart": "scatterStyle varyColors? ser* dLbls? axId{2} extLst?",
    "ser": "idx order tx? spPr? marker? dPt* dLbls? trendline* errBars{0,2} xVal? yVal? smooth? extLst?",
    "marker": "symbol? size? spPr? extLst?",
    "numRef": "f numCache? extLst?",
    "valAx": "axId scaling delete? axPos majorGridlines? minorGridlines? title? numFmt? majorTickMark? "
    "minorTickMark? tickLblPos? spPr? txPr? crossAx (crosses|crossesAt)? crossBetween? majorUnit? minorUnit? "
    "dispUnits? extLst?",
    "title": "tx? layout? overlay? spPr? txPr? extLst?",
    "rich": "bodyPr lstStyle? p+",
    "legend": "legendPos? legendEntry* layout? overlay? spPr? txPr? extLst?",
    "spPr": f"xfrm? (custGeom|prstGeom)? {_FILL} ln? (effectLst|effectDag)? scene3d? sp3d? extLst?",
}
_CHILDREN = {
    f"{{http://schemas.openxmlformats.org/{space}}}{name}": re.compile(
        re.sub(r"[A-Za-z]\w*", r"(?:\g<0>,)", model).replace(" ", "")
    )
    for space, models in (
        ("spreadsheetml/2006/main", _SHEETS),
        ("drawingml/2006/spreadsheetDrawing", _DRAWINGS),
        ("drawingml/2006/chart", _CHARTS),
    )
    for name, model in models.items()
}
"""[SCHEMA] Which children an element must and may have, in their order."""

_ATTRIBUTES = {
    "sheet": "name sheetId",
    "definedName": "name",
    "col": "min max",
    "mergeCell": "ref",
    "cfRule": "priority",
    "dataValidation": "sqref",
    "pageMargins": "left right top bottom header footer",
    "comment": "ref authorId",
    "numFmt": "numFmtId formatCode",
    "cellStyle": "xfId",
}
"""[SCHEMA] Those that are required."""
_LONGEST_ATTRIBUTES = {
    "sheet": {"name": 31},  # [OI] 2.1.578
    "definedName": {"name": 255},  # [OI] 2.1.568
    "dataValidation": {"prompt": 255, "error": 224, "errorTitle": 32, "promptTitle": 32},  # [OI] 2.1.613
}
_GREATEST_ATTRIBUTES = {"row": {"r": 1_048_576, "ht": 409}, "col": {"max": 16_384, "width": 255}}  # [LIMITS]
_MOST_CHILDREN = {
    **{"rowBreaks": 1023, "colBreaks": 1023},  # [OI] 2.1.599
    **{"hyperlinks": 65_530, "cellXfs": 65_490, "fonts": 512, "fills": 256, "borders": 256, "numFmts": 200},  # [LIMITS]
}


def faults(content):
    found = []
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = archive.namelist()
        parts = {name: ElementTree.fromstring(archive.read(name)) for name in names if not name.endswith(".png")}
    for name, root in parts.items():
        found += [f"{name}: {fault}" for element in root.iter() for fault in _faults_of(element)]
    return found + list(_package_faults(names, parts))


def _tag(element):
    return element.tag.rpartition("}")[2]


def _decoded(text):
    return re.sub("_x([0-9a-fA-F]{4})_", lambda match: chr(int(match[1], 16)), text or "")


def _length(text):
    return len(_decoded(text).encode("utf-16-le")) // 2


def _over(what, count, most):
    return [f"{what}: {count:g} > {most}"] if count > most else []


def _faults_of(element):
    tag, children = _tag(element), "".join(f"{_tag(child)}," for child in element)
    is_link = tag == "chart" and element.attrib
    if element.tag in _CHILDREN and not is_link and not _CHILDREN[element.tag].fullmatch(children):
        yield f"{tag} cannot have the children {children[:200]}"
    if "spreadsheetml" in element.tag:
        yield from _sheet_faults(tag, element)
    elif tag == "chartSpace":
        yield from _chart_faults(element)


def _sheet_faults(tag, element):
    yield from (f"{tag} lacks {name}" for name in _ATTRIBUTES.get(tag, "").split() if name not in element.attrib)
    for name, most in _LONGEST_ATTRIBUTES.get(tag, {}).items():
        yield from _over(f"{tag} {name}", _length(element.get(name)), most)
    for name, most in _GREATEST_ATTRIBUTES.get(tag, {}).items():
        yield from _over(f"{tag} {name}", float(element.get(name, 0)), most)
    if tag in _MOST_CHILDREN:
        yield from _over(tag, len(element), _MOST_CHILDREN[tag])
    if tag in ("f", "formula", "formula1", "formula2", "definedName"):
        yield from formula_faults(element.text)
    elif tag in ("is", "v", "text"):  # [LIMITS]
        text = "".join(element.itertext())
        yield from _over("text", _length(text), 32_767) + _over("line feeds", text.count("\n"), 253)
    elif tag == "headerFooter":  # [LIMITS]
        yield from (fault for each in element for fault in _over(_tag(each), _length(each.text), 255))
    elif tag == "c":
        yield from _over("column", coordinate_to_tuple(element.get("r"))[1], 16_384)
        number = element.findtext("{*}v") if element.get("t", "n") == "n" else None
        if number and not re.fullmatch(r"-?[\d.]+(e[-+]?\d+)?", number, re.IGNORECASE):
            yield f"{number} is no number"
    elif tag == "cols":
        columns = Counter(n for each in element for n in range(int(each.get("min")), int(each.get("max")) + 1))
        yield from (f"column {number} is described twice" for number, count in columns.items() if count > 1)
    elif tag == "sheets":  # [OI] 2.1.578
        names = [_decoded(sheet.get("name")) for sheet in element]
        yield from (f"two sheets are {name}" for name, n in Counter(map(str.upper, names)).items() if n > 1)
        yield from (
            f"sheet name {name}" for name in names if re.search(r"(?i)[][:*?/\\\0-\37]|^'|'$|^(history)?$", name)
        )


def formula_faults(text):
    """[LIMITS], and [OI] 2.1.1085 for the length."""
    if _length(text) > 8192:
        return _over("formula", _length(text), 8192)
    found, arguments = [], []
    for token in Tokenizer(f"={text}").items:
        if token.type == token.FUNC and token.subtype == token.OPEN:
            arguments.append(1)
            found += _over("nesting", len(arguments), 64)
        elif token.type == token.FUNC:
            found += _over("arguments", arguments.pop(), 255)
        elif token.type == token.SEP and arguments:
            arguments[-1] += 1
        elif token.subtype == token.TEXT:
            found += _over("literal", _length(token.value[1:-1].replace('""', '"')), 255)
        elif token.value in ("inf", "nan"):
            found.append(f"{token.value} is no number")
    return found


def _chart_faults(chart):
    """The schema allows these, but the chart would not show as it is meant to."""
    if sorted(each.get("val") for each in chart.iterfind(".//{*}axPos")) != ["b", "l"]:
        yield "the axes are not at the bottom and on the left"
    for parent, name in (("legend", "overlay"), ("title", "overlay"), ("valAx", "delete"), ("ser", "smooth")):
        if any(each.find(f"{{*}}{name}[@val='0']") is None for each in chart.iterfind(f".//{{*}}{parent}")):
            yield f"{parent} does not turn {name} off"


def _package_faults(names, parts):
    types = parts["[Content_Types].xml"]
    named, endings = ({each.get(key) for each in types} - {None} for key in ("PartName", "Extension"))
    yield from (f"{name} is there twice" for name, count in Counter(names).items() if count > 1)
    yield from (f"{name} has a type but is missing" for name in named if name[1:] not in names)
    yield from (
        f"{name} has no type" for name in names if f"/{name}" not in named and name.split(".")[-1] not in endings
    )
    for name in (name for name in names if name.endswith(".rels")):
        for link in parts[name]:
            target = posixpath.normpath(posixpath.join("/", posixpath.dirname(name), "..", link.get("Target")))
            if link.get("TargetMode") != "External" and target[1:] not in names:
                yield f"{name} points at {target}, which is missing"
