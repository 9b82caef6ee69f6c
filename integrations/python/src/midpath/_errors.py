"""What goes wrong through no fault of the model. A bad model or option raises ValueError."""


class WorkerError(RuntimeError):
    """The JVM that solves could not start, has died, or failed in a solve."""
