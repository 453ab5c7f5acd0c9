export { withHolidays } from "@skpmc/solver/holidays";
