"""A section that carries tension."""
