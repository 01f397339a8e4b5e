"""A document as a Word file, with its equations in Word's own notation."""
