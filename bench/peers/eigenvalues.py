"""All eigenvalues of a dense symmetric matrix by LAPACK on one thread. Prints the largest, and the time of the solver."""
import os
import sys
import time

os.environ["OPENBLAS_NUM_THREADS"] = "1"
import numpy
import scipy.linalg

index = numpy.arange(int(sys.argv[1]))
matrix = numpy.sin(numpy.outer(index, index) + 1.0)
start = time.perf_counter()
largest = scipy.linalg.eigvalsh(matrix)[-1]
print(largest, time.perf_counter() - start, "seconds")
