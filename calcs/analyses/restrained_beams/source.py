"""The paper that this family follows."""

from calcs.sheet.text import Source, tr

SAKURAI = Source(tr("Sakurai, T. (1940), 固定梁の軸張力實用計算法"), tr("Sakurai (1940)"))
