"""The command that runs a study without a server."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from api_schemas.units import UnitSystem
from service.cli.common import File, fail, read_file, read_settings, refusals_reported

commands = typer.Typer()


@commands.command()
def study(
    file: File,
    output: Annotated[Path, typer.Option(help="A file that ends in .csv or .parquet.")],
    units: UnitSystem = UnitSystem.SI,
) -> None:
    """Sweep a rating over a grid or a random sample, on local processes or a Dask cluster."""
    from tqdm import tqdm

    from api_schemas.studies import StudyRequest
    from service.calculations.reading import read_json, validated
    from service.studies import chunks, executors, results, sampling

    if output.suffix.lower() not in (".csv", ".parquet"):
        fail("--output must end in .csv or .parquet.")
    with refusals_reported():
        request = sampling.prepared(validated(StudyRequest, read_json(read_file(file))))
    cases, refused = sampling.case_count(request), 0
    places = range(sampling.chunk_count(cases))
    try:
        # Beside the output, so that a bad folder fails now, and the file is replaced only whole.
        with TemporaryDirectory(dir=output.parent, prefix=".hairpin-") as folder:
            with executors.pool_for(read_settings()) as pool, tqdm(total=cases, unit="case") as bar:
                for finished in executors.run_chunks(
                    pool, request.model_dump(exclude_none=True), places
                ):
                    for place, parquet in finished.items():
                        Path(folder, str(place)).write_bytes(parquet)
                        done, failed = chunks.counts(parquet)
                        refused += failed
                        bar.update(done)
            whole, parts = (
                Path(folder, "whole"),
                (Path(folder, str(place)).read_bytes() for place in places),
            )
            with whole.open("wb") as written:
                results.write_results(
                    chunks.schema(request),
                    parts,
                    written,
                    "csv" if output.suffix.lower() == ".csv" else "parquet",
                    units,
                )
            whole.replace(output)
    except executors.ClusterUnavailable as error:
        fail(str(error))
    except OSError as error:
        fail(f"{output} cannot be written: {error.strerror}.")
    print(f"{cases:,} cases, {refused:,} of them refused, are in {output}.", file=sys.stderr)
