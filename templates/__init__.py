"""Page templates, the stylesheet and the translations."""
