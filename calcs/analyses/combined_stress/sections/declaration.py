"""The inputs and results that the three analyses of a cross-section share."""

from __future__ import annotations

from calcs.declaring.declaration import POSITIVE, Choice, InputBlock, Number, Words, at_least, between
from calcs.sheet.dimensions import ANGLE, AREA, FORCE, INERTIA, LENGTH, MOMENT, STRESS, VOLUME
from calcs.sheet.results import Output
from calcs.sheet.text import tr

SHAPES = {
    "rectangle": tr("rectangle"),
    "triangle": tr("triangle"),
    "parallelogram": tr("parallelogram"),
    "trapezoid": tr("trapezoid"),
    "i-section": tr("I-section"),
    "tee": tr("tee"),
    "channel": tr("channel"),
    "angle": tr("angle section"),
    "circle": tr("circle"),
    "ring": tr("ring"),
    "polygon": tr("polygon"),
}
INNER_DIAMETER = Number(
    "inner_diameter", tr("Inner diameter"), "D_i", LENGTH, POSITIVE, remark=tr("of a ring, in place of thickness")
)
SIZES = (
    Number("width", tr("Width"), "b", LENGTH, POSITIVE),
    Number("height", tr("Height"), "h", LENGTH, POSITIVE),
    Number("top_width", tr("Top width"), "a", LENGTH, POSITIVE, remark=tr("of a trapezoid")),
    Number(
        "offset",
        tr("Offset of the top"),
        "s",
        LENGTH,
        remark=tr("x of the top left corner; unless given, a triangle or trapezoid is symmetrical"),
    ),
    Number("web_thickness", tr("Web thickness"), "t_w", LENGTH, POSITIVE),
    Number("flange_thickness", tr("Flange thickness"), "t_f", LENGTH, POSITIVE),
    Number("thickness", tr("Thickness"), "t", LENGTH, POSITIVE, remark=tr("of an angle or a ring")),
    Number("diameter", tr("Outer diameter"), "D", LENGTH, POSITIVE),
    INNER_DIAMETER,
)
INPUTS = (
    Choice("shape", tr("Shape"), SHAPES, remark=tr("needed without an [outline] block")),
    *SIZES,
    Number("axial_force", tr("Axial force"), "N_0", FORCE, remark=tr("negative for compression")),
    Number("load_x", tr("It acts at $x$"), "x_0", LENGTH, remark=tr("at the centroid unless given")),
    Number("load_y", tr("It acts at $y$"), "y_0", LENGTH, remark=tr("at the centroid unless given")),
    Number("eccentricity_x", tr("Eccentricity along $x$"), "e_x", LENGTH, remark=tr("in place of load_x")),
    Number("eccentricity_y", tr("Eccentricity along $y$"), "e_y", LENGTH, remark=tr("in place of load_y")),
    Number("moment_x", tr("Moment about $x$"), "M_{x0}", MOMENT, remark=tr("positive pulls the top")),
    Number(
        "sagging_moment",
        tr("Sagging moment"),
        "M_s",
        MOMENT,
        remark=tr("positive pulls the bottom, as in a beam; in place of moment_x"),
    ),
    Number("moment_y", tr("Moment about $y$"), "M_{y0}", MOMENT, remark=tr("positive pulls the right side")),
    Number("moment", tr("Moment on a force line"), "M_0", MOMENT, remark=tr("pulls the side that the line points to")),
    Number("force_line_angle", tr("Angle of that line"), "α_0", ANGLE, default="0 deg"),
)
MODULAR_RATIO = Number("modular_ratio", tr("Modular ratio"), "n", range=at_least(1), default="15")
ALLOWABLE_STEEL_STRESS = Number("allowable_steel_stress", tr("Allowable steel stress"), "σ_{sa}", STRESS, POSITIVE)
MIN_COMPRESSED_FRACTION = Number(
    "min_compressed_fraction", tr("Least compressed fraction"), "ρ_{min}", range=between(0, 1)
)

PLACE = (
    Number("x", tr("Abscissa"), "x", LENGTH, required=True),
    Number("y", tr("Ordinate"), "y", LENGTH, required=True),
)
_CORNER = (Words("part", tr("Part"), remark=tr("rows with one label form one loop")), *PLACE)
BLOCKS = (
    InputBlock("outline", tr("Corners of the outline"), _CORNER, most_rows=5000),
    InputBlock("holes", tr("Corners of the holes"), _CORNER, most_rows=5000),
    InputBlock(
        "forces",
        tr("Further axial forces"),
        (Number("axial_force", tr("Axial force"), "N_i", FORCE, required=True), *PLACE),
    ),
    InputBlock("points", tr("Points at which the stress is wanted"), PLACE, most_rows=5000),
)

OUTPUTS = (
    Output("area", tr("Area"), "F", AREA),
    Output("first_moment_x", tr("First moment about the $x$ axis of the table of parts"), "S'_x", VOLUME),
    Output("first_moment_y", tr("First moment about the $y$ axis of the table of parts"), "S'_y", VOLUME),
    Output("base_inertia_x", tr("Second moment about the $x$ axis of the table of parts"), "I'_x", INERTIA),
    Output("base_inertia_y", tr("Second moment about the $y$ axis of the table of parts"), "I'_y", INERTIA),
    Output("base_inertia_xy", tr("Product of inertia about the axes of the table of parts"), "I'_{xy}", INERTIA),
    Output("centroid_x", tr("Abscissa of the centroid"), "x_c", LENGTH),
    Output("centroid_y", tr("Ordinate of the centroid"), "y_c", LENGTH),
    Output("inertia_x", tr("Second moment about the centroidal $x$ axis"), "I_x", INERTIA),
    Output("inertia_y", tr("Second moment about the centroidal $y$ axis"), "I_y", INERTIA),
    Output("inertia_xy", tr("Product of inertia about the centroid"), "I_{xy}", INERTIA),
    Output("inertia_1", tr("Greater principal second moment"), "I_1", INERTIA),
    Output("inertia_2", tr("Lesser principal second moment"), "I_2", INERTIA),
    Output("gyration_radius_1", tr("Greater principal radius of gyration"), "i_1", LENGTH),
    Output("gyration_radius_2", tr("Lesser principal radius of gyration"), "i_2", LENGTH),
    Output("principal_angle", tr("Direction of principal axis 1"), "θ", ANGLE),
    Output("kern", tr("Corners of the kern, one for each edge of the convex hull"), "", LENGTH),
    Output("kern_radius", tr("Radius of the kern"), "k", LENGTH),
    Output("total_axial_force", tr("Total axial force"), "N", FORCE),
    Output("total_moment_x", tr("Total moment about the centroidal $x$ axis"), "M_x", MOMENT),
    Output("total_moment_y", tr("Total moment about the centroidal $y$ axis"), "M_y", MOMENT),
    Output("total_eccentricity_x", tr("Load point from the centroid, along $x$"), "x_k", LENGTH),
    Output("total_eccentricity_y", tr("Load point from the centroid, along $y$"), "y_k", LENGTH),
    Output("mean_stress", tr("Mean stress"), "σ_0", STRESS),
    Output("max_stress", tr("Highest stress, tension being positive"), "σ_1", STRESS),
    Output("min_stress", tr("Lowest stress: the peak compression"), "σ_2", STRESS),
    Output("max_stress_point", tr("Where the plane of stress is highest"), "L_1", LENGTH),
    Output("min_stress_point", tr("Where the plane of stress is lowest"), "L_2", LENGTH),
    Output("vertex_stresses", tr("Stresses at the corners"), "σ", STRESS),
    Output("point_stresses", tr("Stresses at the given points"), "σ", STRESS),
    Output("zero_line_angle", tr("Direction of the zero line"), "α_n", ANGLE),
    Output("zero_line_x", tr("Intercept of the zero line on the centroidal $x$ axis"), "x_n", LENGTH),
    Output("zero_line_y", tr("Intercept of the zero line on the centroidal $y$ axis"), "y_n", LENGTH),
)
CRACKED_OUTPUTS = (
    Output("state", tr("State: uncracked, cracked or, with bars, tension")),
    Output("compressed_area", tr("Compressed area"), "F_c", AREA),
    Output("compressed_fraction", tr("Compressed fraction"), "ρ"),
    Output("zero_line_depth", tr("Depth of the zero line below the most compressed fibre"), "z", LENGTH),
    Output("zero_line_first_moment", tr("First moment of the effective section about the zero line"), "S_n", VOLUME),
    Output("zero_line_inertia", tr("Second moment of the effective section about the zero line"), "I_n", INERTIA),
)
