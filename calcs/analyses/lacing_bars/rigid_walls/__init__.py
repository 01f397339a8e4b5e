"""A laced column whose chords are held from bulging."""
