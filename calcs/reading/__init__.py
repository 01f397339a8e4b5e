"""CSV files, workbooks and Python values turned into cases. Every value keeps its cell address."""
