"""The routes."""

import tempfile
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Annotated, Any, Literal
from urllib.parse import quote

from fastapi import FastAPI, Query, Request, Response
from pydantic import BaseModel, ConfigDict, Field

from clt_design.errors import Problem
from clt_design.job.files.plain import job_schema
from clt_design.job.files.starter import write_starter
from clt_design.service import description, envelope
from clt_design.service.exchange import STATUS_HEADER, WARNING_HEADER, answer_to, download
from clt_design.service.formats import MEDIA_TYPES, ReportFormat
from clt_design.service.pages import add_pages
from clt_design.service.pool import Pool
from clt_design.service.refusal import Refusal
from clt_design.service.work import HouseStyle, check_for_page, check_job, report_job, show_member
from clt_design.version import __version__


class CheckOptions(BaseModel):
    model_config = ConfigDict(extra="forbid")

    filename: str = Field("", description="The job's name, which the report takes. Its ending gives the job's format.")


class ReportOptions(CheckOptions):
    format: ReportFormat = Field("pdf", description="The report's format.")
    brief: bool = Field(False, description="About one page for each member, in PDF and HTML.")
    full: bool = Field(False, description="Work out every check, not only those that matter. Not with `brief`.")


class MemberOptions(CheckOptions):
    id: str = ""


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
        if options.brief and options.full:
            raise Refusal(422, [Problem("option full", "A report is either brief or full.", "Leave one of them out.")])
        work = partial(report_job, style=style, format_name=options.format, brief=options.brief, full=options.full)
        answer = await answer_to(request, options.filename, pool, work)
        # With the job's own name, an Excel report could be saved over the job.
        stem = PurePosixPath(answer.job_name).stem.removesuffix("-report") + "-report"
        warning = {WARNING_HEADER: quote(answer.warning, safe=" ',()+")} if answer.warning else {}
        return download(answer.content, stem, options.format, {STATUS_HEADER: answer.status, **warning})

    @app.post("/page/results", include_in_schema=False)
    async def results_for_page(request: Request, options: Annotated[CheckOptions, Query()]) -> Response:
        answer = await answer_to(request, options.filename, pool, partial(check_for_page, style=style))
        return Response(answer.content, media_type=MEDIA_TYPES["json"])

    @app.post("/page/member", include_in_schema=False)
    async def member_for_page(request: Request, options: Annotated[MemberOptions, Query()]) -> Response:
        work = partial(show_member, style=style, member_id=options.id)
        answer = await answer_to(request, options.filename, pool, work)
        return Response(answer.content, media_type=MEDIA_TYPES["json"])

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

    add_pages(app, style.templates)
    envelope.wrap(app, "/docs lists the routes.")
    description.add_schemas(app)
    return app


def _starter_workbook() -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        write_starter(path := Path(folder, "starter.xlsx"))
        return path.read_bytes()
