"""Settings, from environment variables that start with HAIRPIN_."""

from platformdirs import user_data_path
from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict


def _default_database() -> str:
    return f"sqlite:///{user_data_path('hairpin', appauthor=False) / 'hairpin.db'}"


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="HAIRPIN_", env_ignore_empty=True)

    database_url: str = Field(default_factory=_default_database)
