"""`calcsheet list sections` and `calcsheet list materials`."""

from __future__ import annotations

from calcs.cli.terminal import print_table, stop

_SHOWN = {
    "weight": "weight",
    "area": "A",
    "inertia_major": "I major",
    "section_modulus_major": "elastic",
    "plastic_modulus_major": "plastic",
    "inertia_minor": "I minor",
    "radius_minor": "i minor",
}


def list_sections(family: str) -> None:
    from calcs.catalogue.finding import BY_DIMENSIONS, NotInCatalogue, family_names, find_family
    from calcs.composing.reference_tables import plain

    if not family:
        families = {name: find_family(name) for name in family_names()}
        rows = ([name, str(len(sizes)), sizes[0].name, sizes[-1].name] for name, sizes in families.items())
        print_table(["family", "sizes", "lightest", "heaviest"], rows)
        print(f"\nAny size by its dimensions in mm: {', '.join(BY_DIMENSIONS.values())}.")
        print("For the sizes of one family: calcsheet list sections IPE")
        return
    try:
        sections = find_family(family)
    except NotInCatalogue as error:
        stop(str(error))
    units = {name: sections[0].unit(name) for name in _SHOWN}
    print(f"Lightest first, {plain(sections[0].source)}. Elastic and plastic are the major axis's section moduli.")
    print_table(
        ["section", *(f"{title} [{units[name].text}]" for name, title in _SHOWN.items())],
        ([one.name, *(_figures(one.values[name] / unit.factor) for name, unit in units.items())] for one in sections),
    )


def list_materials() -> None:
    from calcs.catalogue.finding import materials

    def row(values: dict[str, str]) -> list[str]:
        bands = [
            values[f"{prefix}yield_strength"]
            + (f" to {values[f'{prefix}up_to']}" if f"{prefix}up_to" in values else "")
            for prefix in ("", "thick_")
            if f"{prefix}yield_strength" in values
        ]
        bands += [f"{values['tube_yield_strength']} if round"] if "tube_yield_strength" in values else []
        return [values["elastic_modulus"], values["shear_modulus"], "; ".join(bands)]

    typed = {
        one.name: {name: f"{value / one.unit(name).factor:g} {one.units[name]}" for name, value in one.values.items()}
        for one in materials()
    }
    print_table(["material", "E", "G", "yield strength"], ([name, *row(values)] for name, values in typed.items()))


def _figures(value: float) -> str:
    return f"{value:.0f}" if value >= 1000 else f"{value:.4g}"
