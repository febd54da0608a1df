"""The ZIP archive around an .xlsx or .ods workbook."""

import io
from collections.abc import Mapping
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from simplexlab.formats.table.cells import check_unpacked


def xml_parts(data: bytes, origin: str) -> dict[str, bytes]:
    """The members that can describe cells, by name. Pictures and macros stay packed."""
    parts = {}
    with ZipFile(io.BytesIO(data)) as archive:
        check_unpacked(sum(member.file_size for member in archive.infolist()), origin)
        for member in archive.infolist():
            if not member.filename.lower().endswith((".xml", ".rels")):
                continue
            if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
                raise ValueError("zipfile unpacks other methods with no bound")
            with archive.open(member) as stream:  # fails if the stated size is untrue
                parts[member.filename] = stream.read(member.file_size + 1)
    return {name: content for name, content in parts.items() if content.strip()}


def repacked(parts: Mapping[str, bytes]) -> io.BytesIO:
    """An archive of just these parts, so that calamine sees nothing that was not surveyed."""
    with ZipFile(packed := io.BytesIO(), "w") as archive:
        if "content.xml" in parts:
            archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        for name, content in parts.items():
            archive.writestr(name, content)
    packed.seek(0)
    return packed
