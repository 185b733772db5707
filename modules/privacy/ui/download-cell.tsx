export { DownloadLink as default } from '@/lib/ui/download-link';
