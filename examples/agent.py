"""A whole BW4T agent over JSON lines: bw4t run --agent-command "python3 examples/agent.py" """
import json
import os
import random
import sys


def begin(player, seed):
    """Forgets the last game. In a sweep, one process plays many."""
    global chance, latest, colors, lying, rooms
    chance = random.Random(f"{seed}{player}")
    latest = {}  # the last value of each percept that is sent once or on change
    colors = {}  # block -> colour
    lying = {}  # room -> the blocks last seen there
    rooms = []


def decide(now):
    """`now` maps each percept of this turn to its first arguments."""
    room = now.get("in", [None])[0]
    if room in rooms:
        lying[room] = now.get("color", [])
    if latest["state"] == "traveling":
        return []
    needed = latest["sequence"][latest["sequenceIndex"]]

    def go(place):
        is_shut = place in now.get("occupied", []) and room is None
        return [] if is_shut else [["goTo", place]]

    if "holding" in now:
        if colors[now["holding"][0]] == needed:
            return [["putDown"]] if room == "DropZone" else go("DropZone")
        # A mate was quicker. The block may be needed later, so it goes back into a room.
        return [["putDown"]] if room in rooms else [["goTo", chance.choice(rooms)]]

    for place in sorted(lying, key=lambda place: place != room):
        for block in lying[place]:
            if colors[block] == needed:
                if place != room:
                    return go(place)
                return [["pickUp" if block in now.get("atBlock", []) else "goToBlock", block]]
    return [["goTo", chance.choice([place for place in rooms if place not in lying] or rooms)]]


begin(os.environ["BW4T_PLAYER"], os.environ["BW4T_SEED"])
for line in sys.stdin:
    turn = json.loads(line)
    if "seed" in turn:  # the first turn of another game
        begin(turn["player"], turn["seed"])
    if "outcome" in turn:  # the run is over
        print("{}", flush=True)
        continue
    now = {}
    for name, *args in turn["percepts"]:
        now.setdefault(name, []).append(args[0])
        latest[name] = args[0]
        if name == "color":
            colors[args[0]] = args[1]
        elif name == "room" and args[0] != "DropZone":
            rooms.append(args[0])
    reply = {"actions": decide(now)}
    if "ownName" in now:  # said once a game: it can play many, and has no use for coordinates
        reply.update(playsAgain=True, ignore=["location", "position"])
    print(json.dumps(reply), flush=True)
