"""The chapter that this family follows. Its equations restart in each section, so (3.7) is (7) of section 3."""

from calcs.sheet.text import Source, tr

CHAPTER = Source(tr("合成應力 (Combined stresses), chapter 9 of a textbook"), tr("合成應力"))
