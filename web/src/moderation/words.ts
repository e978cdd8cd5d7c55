import type { Report, ReportTarget } from 'hearth/client';

export const reasonNames: Record<Report['reason'], string> = {
  spam: 'Spam',
  harassment: 'Harassment',
  hate: 'Hate',
  violence: 'Violence',
  sexual: 'Sexual content',
  illegal: 'Something illegal',
  other: 'Something else',
};

export function nounFor({ type }: ReportTarget): string {
  return type === 'user' ? 'profile' : type;
}
