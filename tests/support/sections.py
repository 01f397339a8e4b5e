"""Sections for tests, in metres and newtons."""

import math

from tests.support.cases import solved

STEPPED = [(0, 0), (1.2, 0), (1.2, 0.3), (0.9, 0.3), (0.9, 0.6), (0.3, 0.6), (0.3, 1), (0, 1)]
RECTANGLE = {"shape": "rectangle", "width": "0.3 m", "height": "0.6 m"}


def rows(points, **more):
    return [{"x": f"{float(x)!r} m", "y": f"{float(y)!r} m", **more} for x, y in points]


def force_at(force, point):
    return {"axial_force": f"{force!r} N", "load_x": f"{float(point[0])!r} m", "load_y": f"{float(point[1])!r} m"}


def loads(force, moment_x, moment_y):
    return {"axial_force": f"{force!r} N", "moment_x": f"{moment_x!r} N*m", "moment_y": f"{moment_y!r} N*m"}


def star(random, low=0.5, high=1.0):
    """A random loop, seldom convex, that holds the circle of radius `low`/2 about the origin."""
    count = random.randint(5, 14)
    polar = [((index + random.uniform(0, 0.6)) * math.tau / count, random.uniform(low, high)) for index in range(count)]
    return [(radius * math.cos(angle), radius * math.sin(angle)) for angle, radius in polar]


def turned(points, angle):
    cos, sin = math.cos(angle), math.sin(angle)
    return [(cos * x - sin * y, sin * x + cos * y) for x, y in points]


def results(analysis, **inputs):
    """The results by name, of a case whose independent checks must be met."""
    sheet = solved({"analysis": analysis, **inputs}).sheet
    assert sheet.verifications
    assert all(verification.passed for verification in sheet.verifications)
    return {name: result.value for name, result in sheet.results.items()}
