"""The routes."""

import tempfile
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Annotated, Any, Literal

from fastapi import FastAPI, Query, Request, Response
from pydantic import BaseModel, ConfigDict, Field

from clt_design.job.files.plain import job_schema
from clt_design.job.files.starter import write_starter
from clt_design.service import description, envelope
from clt_design.service.exchange import STATUS_HEADER, answer_to, download
from clt_design.service.formats import MEDIA_TYPES, ReportFormat
from clt_design.service.pages import add_pages
from clt_design.service.pool import Pool
from clt_design.service.work import HouseStyle, check_job, report_job
from clt_design.version import __version__


class CheckOptions(BaseModel):
    model_config = ConfigDict(extra="forbid")

    filename: str = Field("", description="The job's name, which the report takes. Its ending gives the job's format.")


class ReportOptions(CheckOptions):
    format: ReportFormat = Field("pdf", description="The report's format.")
    brief: bool = Field(False, description="About one page for each member, in PDF and HTML.")


class Health(BaseModel):
    status: Literal["ok"]
    version: str
    workers: int
    running: int = Field(description="Jobs that a worker has.")
    waiting: int = Field(description="Jobs that are in the queue, or still arriving.")


def create_app(pool: Pool, style: HouseStyle) -> FastAPI:
    app = FastAPI(
        title="clt-design",
        version=__version__,
        summary="Checks cross-laminated timber to Eurocode 5, and writes the calculation. It keeps nothing.",
        docs_url=None,  # FastAPI's own pages load from a CDN
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
    )
    starter_workbook, schema_of_job = _starter_workbook(), job_schema()

    @app.post("/check", openapi_extra=description.POSTED_JOB, responses=description.CHECKED)
    async def check(request: Request, options: Annotated[CheckOptions, Query()]) -> Response:
        """The results, as `clt-design check --json` prints them."""
        answer = await answer_to(request, options.filename, pool, partial(check_job, style=style))
        return Response(answer.content, media_type=MEDIA_TYPES["json"], headers={STATUS_HEADER: answer.status})

    @app.post("/report", response_class=Response, openapi_extra=description.POSTED_JOB, responses=description.REPORTED)
    async def report(request: Request, options: Annotated[ReportOptions, Query()]) -> Response:
        """The calculation, as `clt-design report` writes it."""
        work = partial(report_job, style=style, format_name=options.format, brief=options.brief)
        answer = await answer_to(request, options.filename, pool, work)
        # With the job's own name, an Excel report could be saved over the job.
        stem = PurePosixPath(answer.job_name).stem.removesuffix("-report") + "-report"
        return download(answer.content, stem, options.format, {STATUS_HEADER: answer.status})

    @app.get("/starter.xlsx", response_class=Response, responses=description.STARTER)
    async def starter() -> Response:
        """A workbook with a filled example, notes and drop-downs."""
        return download(starter_workbook, "starter", "xlsx")

    @app.get("/schema")
    async def schema() -> dict[str, Any]:
        """The JSON Schema of a job, for editors."""
        return schema_of_job

    @app.head("/health", include_in_schema=False)
    @app.get("/health")
    async def health() -> Health:
        """Answers at once, however busy the workers are."""
        return Health(
            status="ok", version=__version__, workers=pool.limits.workers, running=pool.running, waiting=pool.waiting
        )

    add_pages(app)
    envelope.wrap(app)
    description.add_schemas(app)
    return app


def _starter_workbook() -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        write_starter(path := Path(folder, "starter.xlsx"))
        return path.read_bytes()
