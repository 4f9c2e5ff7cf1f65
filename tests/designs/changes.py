"""Changes that designs of several kinds share."""


def _holder(data, path):
    for key in path[:-1]:
        data = data.get(key, {}) if isinstance(data, dict) else data[key]
    return data


def scale(path, *factors):
    """A number times one of `factors`. A whole number stays one."""

    def change(data, rng):
        holder, key = _holder(data, path), path[-1]
        if key not in holder:
            return False
        value = holder[key] * rng.choice(factors)
        holder[key] = round(value) if isinstance(holder[key], int) else value
        return True

    return change


def without(*path):
    return lambda data, rng: _holder(data, path).pop(path[-1], None) is not None
