# Two names for one list, and a copy. Watch the arrows.

mine = ["tea", "jam"]
ours = mine
yours = list(mine)

ours.append("rice")

print(mine)
print(yours)
