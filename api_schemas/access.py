"""Who is calling, and who may see a project."""

from typing import Literal

from api_schemas.base import Request, Response

Role = Literal["viewer", "editor", "owner"]


class Identity(Response):
    user: str | None
    """Null on loopback, where no key is needed."""
    administrator: bool
    """An administrator is an owner of every project."""


class Membership(Request):
    role: Role
    """A viewer reads. An editor also stores and renames. An owner also shares and deletes."""


class Member(Response):
    user: str
    role: Role


class Members(Response):
    items: list[Member]


class Health(Response):
    status: Literal["ok"]
    auth: Literal["none", "keys"]
    """Whether this caller needs a key for `/v1`."""
