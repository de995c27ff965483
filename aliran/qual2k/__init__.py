"""A model of QUAL2Kw 5 or QUAL2K 2.12, as a scenario."""

from aliran.qual2k.importing import Imported, import_file

__all__ = ["Imported", "import_file"]
