"""Cyclic garbage, which must not pile up."""
for i in range(int(input()) * 3):
    cycle = [i]
    cycle.append({"owner": cycle})
print(cycle[0])
