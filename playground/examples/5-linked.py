# A class, and a linked list that is turned round in place.

class Link:
    def __init__(self, first, rest=None):
        self.first = first
        self.rest = rest


def reverse(link):
    done = None
    while link is not None:
        following = link.rest
        link.rest = done
        done, link = link, following
    return done


chain = reverse(Link(1, Link(2, Link(3))))
print(chain.first, chain.rest.first, chain.rest.rest.first)
