"""The chapter that this family follows. Its text names no author."""

from calcs.sheet.text import Source, tr

CHAPTER = Source(tr("一次不静定構造物 (Singly indeterminate structures)"), tr("一次不静定構造物"))
