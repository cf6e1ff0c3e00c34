"""usage: in_python.py METHOD FILE. The sides of the questions that are asked in Python."""
import sys
import time


def timed(call):
    """Prints the call's result, and then the line by which harness.py knows its time."""
    wall, processor = time.perf_counter(), time.process_time()
    result = call()
    wall, processor = time.perf_counter() - wall, time.process_time() - processor
    print(f"{result}\ncall {wall:.6f} {processor:.6f}")


def tuples(path):
    with open(path) as file:
        return [tuple(map(int, line.split())) for line in file]


def comprehensions(path):
    def search():
        total = 0
        for t in sets:
            total += len({a + b for a in t for b in t}) - len({a - b for a in t for b in t})
        return total

    sets = tuples(path)
    timed(search)


def tiny_sets(path):
    from nfold import Set

    def search():
        total = 0
        for t in sets:
            a = Set(t)
            total += len(a + a) - len(a - a)
        return total

    sets = tuples(path)
    timed(search)


def scipy_call(path):
    import numpy
    from scipy.signal import fftconvolve

    def convolve():
        product = fftconvolve(a, b)
        return f"{len(product)} {product[len(product) // 2]:.8e}"

    a, b = numpy.loadtxt(path)
    timed(convolve)


def scipy_text(*paths):
    import numpy
    from scipy.signal import fftconvolve
    product = fftconvolve(*map(numpy.loadtxt, paths))
    sys.stdout.writelines(f"{i}\t{weight!r}\n" for i, weight in enumerate(product.tolist()))


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
