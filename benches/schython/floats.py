"""The Mandelbrot set, and an integral by the midpoint rule."""

import math


def escape_time(cx, cy):
    x = y = 0.0
    for turn in range(60):
        x, y = x * x - y * y + cx, 2.0 * x * y + cy
        if x * x + y * y > 4.0:
            return turn
    return 60


def integrate(f, a, b, strips):
    width = (b - a) / strips
    area = 0.0
    for strip in range(strips):
        area += f(a + (strip + 0.5) * width) * width
    return area


print(sum(escape_time(col / 70 - 2, row / 100 - 1) for row in range(200) for col in range(200)))
print(round(integrate(lambda x: math.sqrt(1 - x**2) * math.cos(x), 0, 1, 300000), 6))
