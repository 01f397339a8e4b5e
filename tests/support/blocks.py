"""What a sheet holds, before it is composed."""

from calcs.sheet.blocks import SideBySide, Step, written_out


def flattened(blocks):
    return [one for block in blocks for one in (block.blocks if isinstance(block, SideBySide) else [block])]


def blocks_of(outcome):
    """With the derivations written out."""
    return flattened(written_out(outcome.sheet.blocks))


def steps_of(outcome):
    """The variable of each step, by its symbol."""
    return {block.variable.symbol: block.variable for block in blocks_of(outcome) if isinstance(block, Step)}


def step_values(outcome):
    return {symbol: variable.value for symbol, variable in steps_of(outcome).items()}
