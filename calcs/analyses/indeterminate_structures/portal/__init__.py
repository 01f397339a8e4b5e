"""The portal frame."""
