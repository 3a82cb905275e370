"""heapq, bisect, queue and array. A heap's list is laid out as in CPython.

>>> from heapq import *
>>> h = [5, 7, 9, 1, 3, 3.0, 8, 2]; heapify(h); h
[1, 2, 3.0, 5, 3, 9, 8, 7]
>>> heappush(h, 0); heappop(h), heapreplace(h, 6), heappushpop(h, 0), heappushpop(h, 4), h
(0, 1, 0, 2, [3.0, 3, 4, 5, 6, 9, 8, 7])
>>> nsmallest(2, h), nlargest(2, ["a", "ccc", "bb"], key=len)
([3.0, 3], ['ccc', 'bb'])
>>> list(merge([1, 4], [], [1.0, 2])), list(merge(["ccc", "a"], ["bb", "b"], key=len, reverse=True))
([1, 1.0, 2, 4], ['ccc', 'bb', 'a', 'b'])
>>> heappop([])
Traceback (most recent call last):
IndexError: index out of range
>>> heappush((), 1)
Traceback (most recent call last):
TypeError: heappush() argument 1 must be list, not tuple
>>> heappush([(1, {})], (1, {2: 3}))
Traceback (most recent call last):
TypeError: '<' not supported between instances of 'dict' and 'dict'

Binary search.

>>> from bisect import *
>>> a = [1, 2, 2, 4]; bisect_left(a, 2), bisect(a, 2), bisect(a, 2, hi=2), bisect_left(range(10**9), 49, key=lambda n: n * n)
(1, 3, 2, 7)
>>> insort(a, 2.0); insort_left(a, 4.0); a
[1, 2, 2, 2.0, 4.0, 4]

Queues.

>>> import queue
>>> def drain(q):
...     for n in 2, 3, 1:
...         q.put(n)
...     return q.full(), [q.get() for _ in range(q.qsize())], q.empty()
>>> drain(queue.Queue(3)), drain(queue.LifoQueue()), drain(queue.PriorityQueue())
((True, [2, 3, 1], True), (False, [1, 3, 2], True), (False, [1, 2, 3], True))
>>> try:
...     queue.Queue().get_nowait()
... except queue.Empty:
...     print("empty")
empty

An array checks its items.

>>> from array import array
>>> a = array("i", [1, 2]); a.append(3); a[0] = -1; a[1:], a + a, a.tolist(), array("f", [0.1, 2]), array("d")
(array('i', [2, 3]), array('i', [-1, 2, 3, -1, 2, 3]), [-1, 2, 3], array('f', [0.10000000149011612, 2.0]), array('d'))
>>> a.append(1.5)
Traceback (most recent call last):
TypeError: 'float' object cannot be interpreted as an integer
>>> a[0] = 2**31
Traceback (most recent call last):
OverflowError: signed integer is greater than maximum
>>> array("B", [-1])
Traceback (most recent call last):
OverflowError: unsigned byte integer is less than minimum
"""
