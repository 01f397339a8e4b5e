"""A named section or material turned into ordinary entries, so that an analysis need not know of the catalogue."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from calcs.catalogue.finding import NotInCatalogue
from calcs.catalogue.items import MATERIAL_PROPERTIES, SECTION_PROPERTIES, Material, Section
from calcs.declaring.declaration import CatalogueName, DependsOn, Field, MaterialName, Measure, Number, SectionName
from calcs.declaring.inputs import Entry, InputError, Inputs, Problem, Record, given_in
from calcs.declaring.named import BY_AXIS
from calcs.reading.case import Case
from calcs.reading.catalogue.own_sections import SectionsOfCase
from calcs.sheet.dimensions import UNIT_WEIGHT, Dimension
from calcs.sheet.text import Content, tr
from calcs.sheet.units import Unit

_BEND_NO_BAR = ("self-weight", "temperature", "misfit")
_SAME_PROPERTY = 1.03  # tables differ by their fillets and their rounding


def supply_named_values(given: Inputs, case: Case) -> list[Problem]:
    """A typed value wins."""
    sections = SectionsOfCase(case)
    problems: list[Problem] = []
    loaded = _loaded_members(given)
    for record in (given, *(row for block in given.blocks for row in _naming(given, block))):
        for declared in _names_in(record):
            try:
                if declared.name in record.entries:
                    _supply(record, declared, sections, loaded)
                    given.warnings += _overstated(record, declared, loaded)
                    if record is not given and isinstance(declared, SectionName):
                        _refuse_stronger_input(given, record, declared)
                elif isinstance(declared, SectionName) and declared.axis in record.entries:
                    record.need(declared.name, reason=f"{declared.axis} is of a named section, so name one or clear it")
            except InputError as error:
                problems += [problem for problem in error.problems if problem not in problems]
                record.faulty |= {declared.name, *(declared.gives.keys() - record.entries.keys())}
            if declared.name in record.faulty:
                record.faulty |= declared.gives.keys() - record.entries.keys()
    return problems + _supply_unit_weights(given)


def takes_unit_weight(row: Record, declared: Field) -> bool:
    depends = declared.dimension if isinstance(declared, Number) and declared.required else None
    choice = row.entries.get(depends.choice) if isinstance(depends, DependsOn) else None
    return isinstance(depends, DependsOn) and choice is not None and choice.value in depends.by_weight


def _supply_unit_weights(given: Inputs) -> list[Problem]:
    loads = given.blocks.get("loads", ())
    empty = [
        (row, name)
        for name, declared in (loads[0].fields.items() if loads else ())
        if declared.required
        for row in loads
        if name not in row.entries and name not in row.faulty and takes_unit_weight(row, declared)
    ]
    if not empty:
        return []
    owners = [row if "material" in row.entries else given for row in given.blocks.get("members", ())] or [given]
    materials = [owner.material() for owner in owners]
    weights = {material.values["unit_weight"] if material else None for material in materials}
    problems = []
    for row, name in empty:
        if materials[0] and len(weights) == 1:
            value = materials[0].values["unit_weight"]
            address = owners[0].entries["material"].address
            unit = materials[0].unit("unit_weight")
            row.entries[name] = Entry(value, f"that of {materials[0].name}", address, unit, UNIT_WEIGHT, "material")
            continue
        row.faulty |= {name}
        if not any("material" in owner.faulty for owner in owners):
            cure = "give a unit weight such as 77 kN/m^3, or name a material for the whole structure"
            problems.append(row.problem(name, f"is missing; {cure}"))
    return problems


def _naming(given: Inputs, block: str) -> Sequence[Record]:
    """Its rows, unless none of them can name a section or a material."""
    fields = given.declared_blocks[block].columns
    names = {declared.name for declared in fields if isinstance(declared, CatalogueName)}
    names |= {declared.axis for declared in fields if isinstance(declared, SectionName)}
    may_name = any(isinstance(declared, Measure) for declared in fields) or names & given_in(given.rows(block))
    return given.rows(block) if may_name else ()


def _names_in(record: Record) -> Iterator[CatalogueName]:
    for declared in record.fields.values():
        if isinstance(declared, CatalogueName):
            yield declared
        elif isinstance(declared, Measure) and "unit" in record.entries:
            kind = {"section": SectionName, "material": MaterialName}.get(str(record.entries["unit"].value).lower())
            if kind:
                yield kind(declared.name, declared.description)


def _supply(record: Record, declared: CatalogueName, sections: SectionsOfCase, loaded: set[str]) -> None:
    named = record.entries[declared.name]
    find = sections.case.catalogue.material if isinstance(declared, MaterialName) else sections.find
    try:
        item = find(str(named.value))
    except NotInCatalogue as error:
        record.refuse(declared.name, str(error))
    # Its unit has a say in the sheet's, as that of a value copied from the same table would.
    unit = item.unit("area" if isinstance(item, Section) else "elastic_modulus")
    record.entries[declared.name] = named._replace(value=item.name, unit=unit, item=item)
    for name, wanted in _wanted(record, declared, loaded):
        if name in record.entries or name in record.faulty:
            continue
        field = record.fields[name]
        assert isinstance(field, Number) and isinstance(field.dimension, Dimension)
        if found := _value(item, wanted):
            typed = f"that of {item.name}"
            record.entries[name] = Entry(found[0], typed, named.address, found[1], field.dimension, declared.name)
        elif wanted == "flange_first_moment":
            record.refuse(declared.name, f"must be an I section with its dimensions, and {item.name} is not")
        elif field.required or wanted.startswith("inertia"):
            record.refuse(declared.name, f"{item.name} has no {wanted}; add it to [sections], or type {name}")


def _overstated(record: Record, declared: CatalogueName, loaded: set[str]) -> Iterator[Content]:
    """A value left over from another section would have this one pass on a strength that it lacks."""
    section = record.entries[declared.name].item
    if not isinstance(section, Section):
        return
    for name, wanted in _wanted(record, declared, loaded):
        entry = record.entries.get(name)
        own = _value(section, wanted)
        if entry and entry.address and own and not entry.origin and float(entry.value) > _SAME_PROPERTY * own[0]:
            yield tr(
                "{quantity}: {value} in cell {cell} is used, and is more than {section} has. Clear it to use the "
                "section’s own.",
                quantity=record.fields[name].description,
                value=entry.typed,
                cell=entry.address,
                section=section.name,
            )


def _wanted(record: Record, declared: CatalogueName, loaded: set[str]) -> Iterator[tuple[str, str]]:
    """Each input with the property that it takes."""
    axis = record.word(declared.axis, "major") if isinstance(declared, SectionName) and declared.axis else "major"
    either = {"inertia", "buckling_inertia"} <= set(declared.gives.values())
    unwanted = () if not either else BY_AXIS if _is_bar(record, loaded) else ("buckling_inertia",)
    for name, wanted in declared.gives.items():
        if wanted not in unwanted:
            yield name, f"{wanted}_{axis}" if wanted in BY_AXIS else wanted


def _is_bar(member: Record, loaded: set[str]) -> bool:
    """A member that may be either: a tie is a bar, and so is one hinged at both ends that nothing bends."""

    def says(name: str, word: str) -> bool:
        return name in member.entries and member.entries[name].value == word

    if "inertia" in member.entries:
        return False
    if says("tension_only", "yes") or "buckling_inertia" in member.entries:
        return True
    return says("hinge", "both") and not says("deck", "yes") and member.word("member", "") not in loaded


def _loaded_members(given: Inputs) -> set[str]:
    rows = (row.entries for row in given.blocks.get("loads", ()))
    return {
        str(row["member"].value)
        for row in rows
        if "member" in row and "kind" in row and row["kind"].value not in _BEND_NO_BAR
    }


def _value(item: Section | Material, wanted: str) -> tuple[float, Unit] | None:
    values = item.values
    if wanted in (MATERIAL_PROPERTIES if isinstance(item, Material) else SECTION_PROPERTIES):
        return (values[wanted], item.unit(wanted)) if wanted in values else None
    assert isinstance(item, Section)
    if wanted == "buckling_inertia" and {"inertia_major", "inertia_minor"} <= values.keys():
        return min(values["inertia_major"], values["inertia_minor"]), item.unit("inertia_minor")
    if (
        wanted == "flange_first_moment"
        and item.shape == "I"
        and {"depth", "width", "flange_thickness"} <= values.keys()
    ):
        flange = values["width"] * values["flange_thickness"]
        return flange * (values["depth"] - values["flange_thickness"]) / 2, item.unit("section_modulus_major")
    return None


def _refuse_stronger_input(given: Inputs, row: Record, declared: SectionName) -> None:
    """Where a row has no column for it, stresses are worked with the case's own area or section modulus."""
    common = given.fields.get(declared.name)
    section = row.entries[declared.name].item
    if not isinstance(common, SectionName) or section is None:
        return
    axis = row.word(declared.axis, "major") if declared.axis else "major"
    for name, wanted in common.gives.items():
        if name not in row.fields and name in given.entries and wanted in ("area", "section_modulus"):
            own = section.values.get(wanted if wanted == "area" else f"{wanted}_{axis}")
            if own is not None and own < given.value(name) * (1 - 1e-3):
                found = f"{section.name} has a smaller {name} than the one that the case gives for every row"
                row.refuse(declared.name, f"{found}; give the case the least {name} of its sections")
