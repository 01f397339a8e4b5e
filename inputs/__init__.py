"""Example inputs."""
