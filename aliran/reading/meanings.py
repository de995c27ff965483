"""What names mean to the reader, for those who ask without reading observations."""

from collections.abc import Iterable

from aliran.reading.cells.names import Names, Role
from aliran.reading.options import NO_OPTIONS, ReadOptions, observations_setting
from aliran.reading.vocabulary import key, lookup, standard_variables


def own_variables(options: ReadOptions) -> list[str]:
    """The names under `columns` that are neither a role nor a variable of the vocabulary."""
    roles = {row["role"] for row in lookup("columns").values()}
    known = {*lookup("names"), *map(key, standard_variables())}
    return [name for name in options.columns if name not in roles and key(name) not in known]


def column_roles(headings: Iterable[str], options: ReadOptions) -> dict[str, str]:
    """By role, such as `station`: the heading that suits it best, in any language that the reader knows."""
    names = Names(NO_OPTIONS, observations_setting, None)
    given = {key(heading): Role(role) for role, heading in options.columns.items()}
    found = {
        heading: role for heading in headings if (role := given.get(key(heading)) or names.role(heading))
    }
    roles: dict[str, str] = {}
    for heading in sorted(found, key=lambda heading: found[heading].rank):
        roles.setdefault(found[heading].name, heading)
    return roles
