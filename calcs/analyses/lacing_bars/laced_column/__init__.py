"""A laced column whose chords are free to bulge."""
