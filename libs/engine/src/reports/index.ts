export { dailyReport } from './daily-report';
export type { DailyReportRequest, ReportFormat, TestedForecasts } from './request';
