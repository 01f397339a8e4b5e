"""`arch-buckling`: the load at which a solid-rib arch buckles in its plane."""

from __future__ import annotations

from calcs.analyses.arch_buckling import declaration, figures
from calcs.analyses.arch_buckling.arch import Arch, has_constant_section, write_arch
from calcs.analyses.arch_buckling.comparison import write_comparison, write_tables
from calcs.analyses.arch_buckling.curved_rib import CriticalLoad, write_curved_rib
from calcs.analyses.arch_buckling.design_checks import write_design_checks
from calcs.analyses.arch_buckling.hiura_procedure import write_procedure
from calcs.analyses.arch_buckling.independent_checks import write_independent_checks
from calcs.analyses.arch_buckling.polygon import write_polygon
from calcs.analyses.arch_buckling.source import HIURA
from calcs.analyses.common import write_limits
from calcs.analyses.deciding_defaults import warn_if_default_decides
from calcs.analyses.given import write_given
from calcs.declaring.declaration import Analysis
from calcs.declaring.inputs import Inputs
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Sentences, tr


def write(given: Inputs, sheet: Sheet) -> None:
    _work(given, sheet)
    if not sheet.passed and not given.rows("segments"):  # the secant rib is the stiffer, so it cannot undo a pass
        warn_if_default_decides(sheet, given, _work, "inertia_law", "secant")


def _work(given: Inputs, sheet: Sheet) -> None:
    sheet.never_checked = tr(
        "Never checked here: buckling out of the plane, bending under partial load, local buckling and the springings."
    )
    span = given.variable("span")
    load = given.optional("load")
    write_given(sheet, given, tr("Arch, load and joints"), lambda: figures.elevation(arch, span, load))
    _write_conventions(sheet, given)
    arch = write_arch(sheet, given)
    constant_section = has_constant_section(given)
    write_polygon(sheet, arch)
    critical = write_curved_rib(sheet, arch)
    _summarise(sheet, given, arch, critical)
    write_design_checks(sheet, given, arch, critical)
    write_procedure(sheet, arch, critical)
    write_comparison(sheet, arch, critical, constant_section)
    if given.has("table"):
        write_tables(sheet)
    write_limits(
        sheet,
        tr("The rib is elastic and perfect, its springings do not move, and it carries thrust alone until it buckles."),
        tr("The critical load $q_k$ leaves out rib shortening, shear strain and any stiffening by a deck."),
    )
    write_independent_checks(sheet, arch, critical, constant_section)


def _write_conventions(sheet: Sheet, given: Inputs) -> None:
    if given.word("axis") == "circular":
        load = tr("The load $q$ is a uniform pressure per unit of arc, which stays normal to the rib.")
    else:
        load = tr("The load $q$ is uniform per unit of span, and stays vertical.")
    signs = tr(
        "The thrust $H$ is the horizontal reaction, and $J_c$ is taken at the crown. Compression is positive, as are "
        "$Δx$ to the right, $Δy$ downward and rotations clockwise."
    )
    sheet.prose(Sentences([load, signs]))


def _summarise(sheet: Sheet, given: Inputs, arch: Arch, critical: CriticalLoad) -> None:
    hinges = {0: tr("hingeless"), 2: tr("two-hinged"), 3: tr("three-hinged")}
    modes = {
        "antisymmetric": tr("an antisymmetric mode"),
        "symmetric": tr("a symmetric mode"),
        "unsymmetric": tr("an unsymmetric mode"),
    }
    sheet.summarise(
        tr(
            "A {hinges} {arch} of span {span} and rise {rise} buckles in its plane in {mode}.",
            hinges=hinges[arch.rib.hinges],
            arch=tr("circular arch") if arch.circle else tr("parabolic arch"),
            span=given.variable("span"),
            rise=arch.f,
            mode=modes[critical.governing],
        ),
        tr("The elastic critical load is {q:eq}, with a thrust {H:eq}.", q=critical.q, H=critical.H),
    )


ANALYSIS = Analysis(
    name="arch-buckling",
    title=tr("In-Plane Buckling of a Solid-Rib Arch"),
    purpose=tr("Critical load, thrust and modes of a parabolic or circular arch, of constant or varying section"),
    source=HIURA,
    inputs=declaration.INPUTS,
    blocks=(declaration.SEGMENTS,),
    outputs=declaration.OUTPUTS,
    rules=declaration.RULES,
    write=write,
)
