"""Writes riveted-arch-bridge.xlsx, the example of a design report: `python inputs/report/make_workbook.py`."""

from datetime import datetime
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font

PATH = Path(__file__).with_name("riveted-arch-bridge.xlsx")

PROJECT = """
name | value
project | Assessment of a Riveted Arch Bridge
job | 0412
client | Road authority
revision | B
logo | logo.svg
"""
REVISIONS = """
revision | description
A | First issue
B | Measured losses of the rib and the footway plates added
"""
TEXT = """
heading | text
Scope | The bridge carries a road 8 m wide over a river on two equal deck arches of 48 m span and 8 m rise. Each span \
has two riveted two-hinged ribs, and the deck stands on them on laced columns. The spans meet on a masonry pier.
| This report assesses the ribs, the tallest columns, the footway plates and the pier under dead load, traffic and \
temperature. The bridge and its measurements are an example, and describe no real structure.
Basis of assessment | Working loads are compared with allowable stresses: 120 N/mm² in the old mild steel, \
90 N/mm² in the columns for their slenderness, and 1.5 N/mm² in the masonry. The factor of safety is at least 4 \
against buckling and 1.5 against sliding.
| Traffic is a lane load with one heavy vehicle, impact included. For the ribs it covers half a span, with the vehicle \
at the quarter point. For the pier it covers one span and leaves the other empty.
Assumptions | The rivets are tight, so that each built-up member acts as one piece. Rivet holes are not deducted.
| The wind bracing holds the ribs in their planes, and the bearings neither spread nor settle. The deck does not \
stiffen the ribs.
| The bearings’ eccentricity on the pier, which relieves it, is left out.
| Stiffness is that of the sections as built. Corrosion is local, and enters the stresses only.
Not covered | The deck slab and floor beams, the rivets, fatigue, wind, earthquake, scour, the abutments and the \
ground need their own assessments.
"""
LOADS = """
name | value | unit
analysis | formulas
case | L
chapter | Loads and sections
title | Loads on one rib, and its section as built

[steps]
name | value | unit | formula | note | heading
l | 48 | m | | Span
f | 8 | m | | Rise
b | 4 | m | | Width of deck on one rib
s | 4.8 | m | | Spacing of the columns
g_d | 7.5 | kN/m^2 | | Slab and surfacing
g_s | 12 | kN/m | | Steelwork
p | 3.5 | kN/m^2 | | Lane load
P | 150 | kN | | Heavy vehicle, on one rib
E | 200 | GPa | | Elastic modulus
sigma_a | 120 | N/mm^2 | | Allowable stress
h_w | 1060 | mm | | Depth of the web
t_w | 14 | mm | | Thickness of the web
b_c | 450 | mm | | Width of a cover plate
t_c | 20 | mm | | Thickness of a cover plate
A_a | 42.75 | cm^2 | | Area of one angle, 150 × 150 × 15
I_a | 911 | cm^4 | | Its own second moment of area
c_a | 43 | mm | | Its centroid, from the heel
g | | kN/m | g_d*b + g_s | Dead load | Loads
q | | kN/m | p*b | Lane load
w | | kN/m | g + q + 2*P/l | Full load, the vehicle spread at twice its weight
N_c | | kN | (g + q)*s + P | Load on one column
A | | cm^2 | h_w*t_w + 2*b_c*t_c + 4*A_a | Area of the plates and angles | Section of the rib
I | | cm^4 | t_w*h_w^3/12 + b_c*t_c*(h_w + t_c)^2/2 + 4*(I_a + A_a*(h_w/2 - c_a)^2) | Second moment of area
W | | cm^3 | I/(h_w/2 + t_c) | Section modulus
"""
ARCH = """
name | value | unit
analysis | two-hinged-arch
case | A1
chapter | Arch ribs
title | Rib under traffic on half the span, in winter
span | L.l
rise | L.f
inertia_law | constant
theory | full
elastic_modulus | L.E
inertia | L.I
area | L.A
section_modulus | L.W
temperature_change | -25 | K
expansion | 0.000012 | 1/K
divisions | 8
influence_section | 12 | m
allowable_stress | L.sigma_a
deflection_limit | 80 | mm

[loads]
kind | value | position [m] | end [m]
uniform | L.g | 0 | 48
uniform | L.q | 0 | 24
point | L.P | 12
"""
BUCKLING = """
name | value | unit
analysis | arch-buckling
case | A2
chapter | Arch ribs
title | Rib under the full load
hinges | 2
span | L.l
rise | L.f
elastic_modulus | L.E
inertia | L.I
area | L.A
load | L.w
safety_factor | 4
"""
FORCES = """
name | value | unit
analysis | formulas
case | A3
chapter | Arch ribs
title | Forces at the quarter point, with the rib’s deflection allowed for

[steps]
name | value | unit | formula | note
M_1 | A1.moment[2] | kN*m | | First-order moment
N | A1.axial[2] | kN | | Axial force
H | A1.redundant | kN | | Thrust
H_k | A2.critical_thrust | kN | | Critical thrust
alpha | | | 1/(1 - H/H_k) | The rib deflects nearly in its buckling mode, which magnifies the moment
M | | kN*m | alpha*M_1 | Sagging moment for the corroded section
"""
SECTION = """
name | value | unit
analysis | section-stress
case | A4
chapter | Arch ribs
title | Rib at the quarter point, its lower cover plate corroded from 20 to 13 mm
axial_force | A3.N
moment_x | -A3.M
load_x | 0 | mm
load_y | 543 | mm
allowable_stress | L.sigma_a

[outline]
x [mm] | y [mm]
"""
COLUMN = """
name | value | unit | note
analysis | laced-column
case | C
chapter | Columns and footway
title | Tallest spandrel column: two channels 250 × 90, laced on both faces
crossings | bolted | | Riveted
panel_count | 12
width | 400 | mm
panel_length | 400 | mm
compressive_force | L.N_c
chord_area | 44.07 | cm^2
chord_inertia | 294 | cm^4
chord_section_modulus | 44.5 | cm^3
lacing_width | 65 | mm
lacing_thickness | 10 | mm
elastic_modulus | L.E
allowable_stress | 90 | N/mm^2
elastic_limit | 200 | N/mm^2
"""
PLATES = """
case | analysis | chapter | group | title | member | ends | span [mm] | thickness [mm] | pressure [kPa] | \
elastic_modulus | poisson_ratio | allowable_stress | deflection_limit [mm]
""" + "".join(
    f"{case} | restrained-beam | Columns and footway | Plates | Footway plate, {place} | plate-strip | fixed | "
    f"{span} | {thickness} | 5.5 | L.E | 0.3 | L.sigma_a | 6\n"
    for case, place, span, thickness in (
        ("F1", "typical bay", 900, 7.6),
        ("F2", "beside a drain", 900, 5.4),
        ("F3", "end bay", 1050, 7.1),
    )
)
ACTIONS = """
name | value | unit
analysis | formulas
case | P1
chapter | Pier
title | Forces on the pier, with traffic on one span

[steps]
name | value | unit | formula | note | heading
l | L.l | m | | Span
f | L.f | m | | Rise
g | L.g | kN/m | | Dead load on a rib
q | L.q | kN/m | | Lane load on a rib
P | L.P | kN | | Heavy vehicle on a rib
h | 6 | m | | Height of the bearings above the base
t | 4 | m | | Thickness of the pier
b | 8 | m | | Its length between the cutwaters
c | 1.5 | m | | Projection of each cutwater
gamma | 23 | kN/m^3 | | Weight of the masonry
mu | 0.6 | | | Friction at the base
nu_a | 1.5 | | | Least factor of safety against sliding
H | | kN | 2*(q*l^2/(8*f) + 25*P*l/(128*f)) | The thrusts of the dead load balance. That of the traffic on two \
ribs, with the vehicle at the crown | Forces at the base, and sliding
G | | kN | gamma*h*t*(b + c) | Weight of the pier
V | | kN | 2*g*l + q*l + P + G | Vertical force
M | | kN*m | H*h | Overturning moment
sliding | | | nu_a*H <= mu*V | Sliding
"""
PIER = """
name | value | unit
analysis | no-tension-section
case | P2
chapter | Pier
title | Base of the masonry pier
axial_force | -P1.V
moment_y | -P1.M
allowable_stress | 1.5 | N/mm^2
min_compressed_fraction | 0.67

[outline]
x [m] | y [m]
0 | -5.5
2 | -4
2 | 4
0 | 5.5
-2 | 4
-2 | -4
"""


def rib_outline(lower_cover=13, upper_cover=20, web=1060):
    """The right half runs up past a cover plate, an angle's two legs and the web; the left half mirrors it."""
    flange = [(225, 0), (157, 0), (157, 15), (22, 15), (22, 150), (7, 150)]
    half = [(x, lower_cover + y) for x, y in flange] + [(x, lower_cover + web - y) for x, y in reversed(flange)]
    half = [(225, 0), *half, (225, lower_cover + web + upper_cover)]
    return "".join(f"{x} | {y}\n" for x, y in [*half, *((-x, y) for x, y in reversed(half))])


WORKSHEETS = {
    "project": PROJECT,
    "revisions": REVISIONS,
    "text": TEXT,
    "L": LOADS,
    "A1": ARCH,
    "A2": BUCKLING,
    "A3": FORCES,
    "A4": SECTION + rib_outline(),
    "C": COLUMN,
    "F": PLATES,
    "P1": ACTIONS,
    "P2": PIER,
}


def cell_value(text):
    try:
        return text if text.startswith("0") and text[1:2].isdigit() else float(text)
    except ValueError:
        return text or None


def make_workbook():
    workbook = Workbook()
    workbook.remove(workbook.active)
    workbook.properties.creator, workbook.properties.created = "calcsheet", datetime(2000, 1, 1)
    for name, lines in WORKSHEETS.items():
        worksheet, is_header = workbook.create_sheet(name), True
        for row, line in enumerate(lines.strip().splitlines(), 1):
            for column, text in enumerate(line.split("|"), 1):
                cell = worksheet.cell(row, column, cell_value(text.strip()))
                cell.font = Font(bold=is_header or line.startswith("["))
                cell.alignment = Alignment(horizontal="left", vertical="top", wrap_text=len(text) > 70)
                size = worksheet.column_dimensions[cell.column_letter]
                size.width = max(size.width, min(len(text), 70) + 1)
            is_header = line.startswith("[")
    return workbook


if __name__ == "__main__":
    make_workbook().save(PATH)
