"""Which columns take which role: the one thing that records, tables and results all know."""

from typing import TypeAlias

Labels: TypeAlias = dict[str, list[str]]  # role -> headers


class HasRoles:
    roles: Labels

    def headers(self, *roles: str) -> list[str]:
        """The columns of these roles, each once."""
        return list(dict.fromkeys(name for role in roles for name in self.roles.get(role, ())))


def all_headers(*found: Labels) -> list[str]:
    return [header for roles in found for headers in roles.values() for header in headers]
