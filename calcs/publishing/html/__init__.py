"""Documents as HTML, through the templates."""
