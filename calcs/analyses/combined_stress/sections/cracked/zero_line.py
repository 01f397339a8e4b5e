"""The working for a zero line that is found by iteration: the effective section about it, and the proof."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from calcs.analyses.combined_stress.sections.geometry.properties import (
    Properties,
    column,
    denoised,
    or_zero,
    some_rows,
    with_winding,
)
from calcs.analyses.combined_stress.sections.loads import SectionLoad
from calcs.analyses.combined_stress.sections.passages import fibre_name, write_zero_line
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.mechanics.sections.areas import Disc, Plane, Shape, in_axes
from calcs.mechanics.sections.cracked import Bar
from calcs.mechanics.sections.polygons import AreaMoments, Point, point_moments, sum_of_moments
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import ANGLE, AREA, FORCE, INERTIA, LENGTH, MOMENT, VOLUME
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Quantity, tr

_FARTHEST_LOAD_POINT = 100  # sizes of the section; beyond it, moments say more than the position does


class ZeroLine(NamedTuple):
    """It lies `z` below the most compressed fibre (`x2`, `y2`); (`nx`, `ny`) points from it to the compressed side."""

    nx: Variable
    ny: Variable
    z: Variable
    x2: Variable
    y2: Variable
    at_centroid: Variable

    @property
    def deepest(self) -> Point:
        return self.x2.value, self.y2.value

    @property
    def along(self) -> Point:
        return self.ny.value, -self.nx.value

    def axes(self, points: Sequence[Point]) -> list[Point]:
        """As (u, v)."""
        return [(u, v + self.z.value) for u, v in in_axes(points, self.deepest, self.along)]

    def plane(self, peak: float) -> Plane:
        gradient = peak / self.z.value
        return Plane(peak, gradient * self.nx.value, gradient * self.ny.value, self.deepest)


class EffectiveSection(NamedTuple):
    compressed: Variable
    Sn: Variable
    In: Variable
    Iuv: Variable


def write_found_line(sheet: Sheet, properties: Properties, plane: Plane) -> ZeroLine:
    section = properties.section
    rough_depth = -plane.read(section.farthest(-plane.dx, -plane.dy)) / plane.slope
    # A tilt is noise only if it is nothing beside the depth of the compressed zone, however thin that is.
    tilt = min(1.0, rough_depth / section.size)
    nx, ny = (denoised(-gradient / plane.slope, tilt) for gradient in (plane.dx, plane.dy))
    deepest = section.farthest(nx, ny)
    sheet.equation(
        r"\int σ \, dF = N, \quad \int σ (y − y_c) \, dF = M_x, \quad \int σ (x − x_c) \, dF = M_y",
        intro=tr("The stress grows in proportion to the distance $v$ from the zero line. Over the effective section,"),
        source=CHAPTER.eqs("3.1", "3.2"),
    )
    normal = Variable("n_x", nx), Variable("n_y", ny)
    intro = tr(
        "Newton’s method solves these. The zero line has the normal {nx:eq}, {ny:eq} "
        "towards the compressed side. Its depth below the most compressed fibre $L_2$, {L2}, is",
        nx=normal[0],
        ny=normal[1],
        L2=fibre_name(section, deepest),
    )
    z = sheet.found(
        Variable("z", -plane.read(deepest) / plane.slope, LENGTH), "", intro, result="zero_line_depth", digits=5
    )
    x2 = Variable("x_2", deepest[0], LENGTH)
    y2 = Variable("y_2", deepest[1], LENGTH)
    formula = z - normal[0] * (x2 - properties.xc) - normal[1] * (y2 - properties.yc)
    at_centroid = sheet.step("v_c", or_zero(formula, section.size), tr("At the centroid, $v$ is"))
    write_zero_line(sheet, at_centroid, *normal)
    return ZeroLine(*normal, z, x2, y2, at_centroid)


def write_effective_section(
    sheet: Sheet, properties: Properties, line: ZeroLine, bars: Sequence[Bar] = ()
) -> EffectiveSection:
    z = line.z.value
    size = properties.section.size
    shape = properties.section.shape.seen_from(line.deepest, line.along)
    cut = Plane(-z, 0.0, -1.0)
    zone = shape.compressed_moments(cut).moved(0.0, z)
    places = line.axes([bar.at for bar in bars])
    steel = [point_moments(u, v, bar.pushed if v > 0 else bar.pulled) for bar, (u, v) in zip(bars, places, strict=True)]
    whole = sum_of_moments([zone, *steel])
    first_moment = denoised(whole.y, 1e-3 * zone.y)
    product = denoised(whole.xy, math.sqrt(abs(whole.xx * whole.yy)))
    sheet.prose(
        tr(
            "Take $v$ from the zero line towards the compressed side, and $u$ along it in the direction $(n_y, −n_x)$, "
            "from the foot of $L_2$. Then $S_n = \\int v \\, dF$, $I_n = \\int v^2 \\, dF$ and $I_{uv} = \\int "
            "u v \\, dF$."
        )
    )
    if shape.discs:
        write_segments(sheet, shape.discs, z)
    else:
        _write_zone_corners(sheet, shape, cut)

    def row(index: int) -> Row:
        part = [zone, *steel][index]
        name = tr("Bar {number}", number=index) if index else tr("Compressed zone")
        u, v = places[index - 1] if index else (zone.x / zone.area, zone.y / zone.area)
        return [name, denoised(u, size), v, part.area, part.y, part.yy, denoised(part.xy, abs(part.y) * size)]

    sheet.table(
        tr("The effective section about the zero line"),
        [
            Column(tr("Part")),
            column("u", LENGTH),
            column("v", LENGTH),
            *_moment_columns("S_n", "I_n"),
            column("I_{uv}", INERTIA, 5),
        ],
        lambda: some_rows(len(steel) + 1, row),
        totals=["Σ", "", "", whole.area, first_moment, whole.yy, product] if bars else None,
        note=_bar_note(bars),
    )
    effective = EffectiveSection(
        Variable("F_c", zone.area, AREA),
        Variable("S_n", first_moment, VOLUME),
        Variable("I_n", whole.yy, INERTIA),
        Variable("I_{uv}", product, INERTIA),
    )
    for name, variable in zip(
        ("compressed_area", "zero_line_first_moment", "zero_line_inertia"), effective, strict=False
    ):
        sheet.result(name, variable)
    return effective


def _moment_columns(first: str, second: str) -> list[Column]:
    return [column("ΔF", AREA, 5), column(first, VOLUME, 5), column(second, INERTIA, 5)]


def _bar_note(bars: Sequence[Bar]) -> Content | None:
    if not bars:
        return None
    if bars[0].pushed != bars[0].pulled:
        return tr("A bar counts $n$ times its area in tension, and $n − 1$ times in compression.")
    return tr("A bar counts $n$ times its area, and displaces no concrete.")


def _write_zone_corners(sheet: Sheet, shape: Shape, cut: Plane) -> None:
    def rows() -> list[Row]:
        loops = shape.compressed_loops(cut)
        z = -cut.value
        corners: list[Row] = [
            [f"{part}.{number}" if len(loops) > 1 else str(number), u, denoised(v + z, z)]
            for part, loop in enumerate(loops, 1)
            for number, (u, v) in enumerate(loop, 1)
        ]
        return some_rows(len(corners), corners.__getitem__)

    columns = [Column(tr("No."), right=True), column("u", LENGTH, 5), column("v", LENGTH, 5)]
    formulas = tr(
        "Each edge $i$–$j$ adds $a = (u_i v_j − u_j v_i)/2$ to the area, $a (v_i + v_j)/3$ to $S_n$, "
        "$a (v_i^2 + v_i v_j + v_j^2)/6$ to $I_n$ and $a (2 u_i v_i + u_i v_j + u_j v_i + 2 u_j v_j)/12$ to $I_{uv}$."
    )
    caption = tr("Corners of the compressed zone, in order round it")
    sheet.table(caption, columns, rows, note=with_winding(shape, formulas), fold=2)


def write_segments(sheet: Sheet, discs: Sequence[Disc], z: float) -> AreaMoments:
    """The compressed part of a circle or ring, about a zero line `z` below the rim."""
    depths = [z - (discs[0].radius - disc.radius) for disc in discs]
    parts = [disc.segment(depth) for disc, depth in zip(discs, depths, strict=True)]
    zone = sum_of_moments(parts)
    sheet.table(
        tr("The compressed segment of each circle, and its moments about the zero line"),
        [
            Column(tr("Part")),
            column("a", LENGTH),
            column("d", LENGTH, 5),
            Column(Math("φ"), ANGLE, 5),
            *_moment_columns("ΔS", "ΔI"),
        ],
        lambda: [
            [
                tr("Outer circle") if disc.sign > 0 else tr("Inner circle"),
                disc.radius,
                depth,
                disc.half_angle(depth),
                part.area,
                part.y,
                part.yy,
            ]
            for disc, depth, part in zip(discs, depths, parts, strict=True)
        ],
        totals=["Σ", "", "", "", zone.area, zone.y, zone.yy] if len(discs) > 1 else None,
        note=tr(
            "With radius $a$, depth $d$ to the zero line, $m = d − a$ and half angle $φ = \\acos(−m/a)$: "
            "$ΔF = a^2 (φ − \\sin φ \\cos φ)$, $ΔS = m ΔF + (2/3) a^3 \\sin^3 φ$, "
            "$ΔI = m (2 ΔS − m ΔF) + a^4 (4 φ − \\sin 4φ)/16$. For a whole circle, $φ = π$."
        ),
    )
    return zone


def write_proof(
    sheet: Sheet, properties: Properties, load: SectionLoad, line: ZeroLine, effective: EffectiveSection, peak: Variable
) -> None:
    """The resultant of the stresses and its position, beside the load."""
    sheet.section(tr("Proof: the resultant of the stresses"))
    nx, ny, z, x2, y2, _ = line
    _, Sn, In, Iuv = effective
    size = properties.section.size
    intro = tr("The zero line is right if the stresses add up to the load. Their resultant is")
    force = abs(load.N.value) + load.moment / size
    resultant = sheet.step("N_R", or_zero(peak * Sn / z, force), intro, source=CHAPTER.figure(172))
    rows: list[tuple[Content, Expr, Expr]] = [(tr("Axial force"), load.N, resultant)]
    if load.point and load.moment < _FARTHEST_LOAD_POINT * size * abs(load.N.value):
        f = sheet.step("f", In / Sn, tr("It acts at the point R, where $v = f$:"), source=CHAPTER.eq("3.4"))
        u = sheet.step("u_R", Iuv / Sn)
        xR = sheet.step("x_R", or_zero(x2 + (f - z) * nx + u * ny, size))
        yR = sheet.step("y_R", or_zero(y2 + (f - z) * ny - u * nx, size))
        x, y = (Variable("", denoised(value, size), LENGTH) for value in load.point)
        rows += [(tr("It acts at $x$"), x, xR), (tr("It acts at $y$"), y, yR)]
    else:
        about_x = ny * In - nx * Iuv
        about_y = nx * In + ny * Iuv
        if Sn.value:
            about_x = about_x + (y2 - properties.yc - z * ny) * Sn
            about_y = about_y + (x2 - properties.xc - z * nx) * Sn
        MxR = sheet.step(
            "M_{xR}", or_zero(peak / z * about_x, force * size), tr("Their moments about the centroid are")
        )
        MyR = sheet.step("M_{yR}", or_zero(peak / z * about_y, force * size))
        rows += [(tr("Moment about $x$"), load.Mx, MxR), (tr("Moment about $y$"), load.My, MyR)]
    write_comparison(sheet, rows)


def write_comparison(sheet: Sheet, rows: Sequence[tuple[Content, Expr, Expr]]) -> None:
    sheet.table(
        tr("The load beside the resultant of the stresses"),
        [Column(), Column(tr("Load"), right=True), Column(tr("Resultant"), right=True)],
        lambda: [[name, *(Quantity(one.value, one.dimension, 5) for one in pair)] for name, *pair in rows],
    )


def write_bar_proof(
    sheet: Sheet,
    properties: Properties,
    load: SectionLoad,
    forces: Sequence[tuple[Point, float]],
    concrete: float = 0.0,
) -> None:
    """The proof where there is no zero line: the forces of the bars, and any uniform force in the concrete."""
    sheet.section(tr("Proof: the resultant of the stresses"))
    xc, yc = properties.centroid
    size = properties.section.size
    terms = [(force, force * (y - yc), force * (x - xc)) for (x, y), force in forces]
    names: list[Content] = [tr("Bar {number}", number=number) for number in range(1, len(terms) + 1)]
    if concrete:
        terms = [(concrete, 0.0, 0.0), *terms]
        names = [tr("Compressed zone"), *names]
    scale = abs(load.N.value) * size + load.moment
    sums = [denoised(math.fsum(term[i] for term in terms), scale if i else scale / size) for i in range(3)]
    sheet.table(
        tr("The forces in the section, and their moments about the centroid"),
        [Column(tr("Part")), column("σ F", FORCE), column("σ F (y − y_c)", MOMENT), column("σ F (x − x_c)", MOMENT)],
        lambda: some_rows(len(terms), lambda index: [names[index], *terms[index]]),
        totals=["Σ", *sums],
    )
    labels = tr("Axial force"), tr("Moment about $x$"), tr("Moment about $y$")
    targets = load.N, load.Mx, load.My
    write_comparison(
        sheet, [(a, b, Variable("", value, b.dimension)) for a, b, value in zip(labels, targets, sums, strict=True)]
    )
