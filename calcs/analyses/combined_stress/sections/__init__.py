"""Cross-sections under axial force and bending."""
