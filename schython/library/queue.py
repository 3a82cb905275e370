"""Queues, for one thread. A wait that only another thread could end is an error."""

from collections import deque as _deque
from heapq import heappop as _heappop, heappush as _heappush


class Empty(Exception):
    """There was nothing to get."""


class Full(Exception):
    """There was no room to put."""


def _give_up(error, block, timeout):
    if block and timeout is None:
        raise NotImplementedError("Schython lacks threads, so this would wait for ever")
    if block and timeout < 0:
        raise ValueError("'timeout' must be a non-negative number")
    raise error


class Queue:
    """Queue(maxsize=0): first in, first out. A maxsize of 0 means no limit."""

    def __init__(self, maxsize=0):
        self.maxsize = maxsize
        self.unfinished_tasks = 0
        self._init(maxsize)

    def __class_getitem__(cls, item_type):
        return cls

    def qsize(self):
        """How many items it holds."""
        return len(self.queue)

    def empty(self):
        """Whether it holds nothing."""
        return not self.queue

    def full(self):
        """Whether it has reached its maxsize."""
        return 0 < self.maxsize <= len(self.queue)

    def put(self, item, block=True, timeout=None):
        """Adds an item."""
        if 0 < self.maxsize <= len(self.queue):
            _give_up(Full, block, timeout)
        self._put(item)
        self.unfinished_tasks += 1

    def get(self, block=True, timeout=None):
        """Removes and gives the item whose turn it is."""
        if not self.queue:
            _give_up(Empty, block, timeout)
        return self._get()

    def put_nowait(self, item):
        """As put, but raises Full if there is no room."""
        self.put(item, False)

    def get_nowait(self):
        """As get, but raises Empty if there is no item."""
        return self.get(False)

    def task_done(self):
        """Notes that an item has been dealt with."""
        if self.unfinished_tasks == 0:
            raise ValueError("task_done() called too many times")
        self.unfinished_tasks -= 1

    def join(self):
        """Makes sure that every item has been dealt with."""
        if self.unfinished_tasks:
            _give_up(None, True, None)

    def _init(self, maxsize):
        self.queue = _deque()

    def _put(self, item):
        self.queue.append(item)

    def _get(self):
        return self.queue.popleft()


class LifoQueue(Queue):
    """LifoQueue(maxsize=0): last in, first out."""

    def _init(self, maxsize):
        self.queue = []

    def _get(self):
        return self.queue.pop()


class PriorityQueue(Queue):
    """PriorityQueue(maxsize=0): the least item comes out first."""

    def _init(self, maxsize):
        self.queue = []

    def _put(self, item):
        _heappush(self.queue, item)

    def _get(self):
        return _heappop(self.queue)


class SimpleQueue(Queue):
    """A queue with no limit."""

    def __init__(self):
        super().__init__()
