"""Prints NumPy's median time in ms for Wang and co-TVaR on its own array, with no checks and no ties."""

import json
import statistics
import sys
import timeit

import numpy
from scipy import special

rows, units, repeats = (int(word) for word in sys.argv[1:])
losses = numpy.exp(numpy.random.default_rng(0).standard_normal((rows, units)))
ones = numpy.ones(units)


def wang():
    worst_first = numpy.argsort(-(losses @ ones))
    distorted = special.ndtr(special.ndtri(numpy.linspace(0, 1, rows + 1)) + 0.5)
    weights = numpy.empty(rows)
    weights[worst_first] = distorted[1:] - distorted[:-1]
    return weights @ losses


def tvar():
    tail = rows // 100
    return losses[numpy.argpartition(losses @ ones, -tail)[-tail:]].mean(axis=0)


times = {job.__name__: timeit.repeat(job, number=1, repeat=repeats) for job in (wang, tvar)}
print(json.dumps({name: 1000 * statistics.median(seconds) for name, seconds in times.items()}))
