"""The paper that this family follows."""

from calcs.sheet.text import Source, tr

ATAKA = Source(tr("Ataka (1939), 綾片の強度に就て"), tr("Ataka (1939)"))
