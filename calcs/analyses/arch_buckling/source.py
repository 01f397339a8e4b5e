"""The paper that this family follows."""

from calcs.sheet.text import Source, tr

HIURA = Source(tr("Hiura, D. (1940), ソリッド・リブ・アーチの挫屈強度の計算法に就て"), tr("Hiura (1940)"))
